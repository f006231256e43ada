/** The topologies behind the points of a study's figures. */
import type { Result } from "@/api/types";
import type { Edge, NetworkData } from "@/network/network";

const STUDIES = ["ensemble", "census", "search", "reproduce"];

/** For each gene its regulators, counted from 1 and negative where they repress. */
function networkFrom(regulators: number[][]): NetworkData {
  const edges = regulators.flatMap((sources, at) =>
    sources.map(
      (source): Edge => ({
        source: `g${Math.abs(source)}`,
        target: `g${at + 1}`,
        effect: source > 0 ? "activates" : "represses",
      }),
    ),
  );
  return {
    format: "genecap/1",
    name: `A topology of ${regulators.length} genes`,
    genes: regulators.map((_, at) => ({ name: `g${at + 1}`, basal: "off" })),
    edges,
  };
}

/** The topology that a click in one of a result's figures stands for, if any. */
export function topologyAt(result: Result, picked: unknown): NetworkData | undefined {
  if (result.kind === "rewire") return result.rewirings.bars[Number(picked)]?.example;
  if (!STUDIES.includes(result.kind) || typeof picked !== "string") return undefined;
  return picked.startsWith("[[") ? networkFrom(JSON.parse(picked)) : undefined;
}
