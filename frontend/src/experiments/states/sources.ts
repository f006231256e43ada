/** States that the server supplies: those of a pasted table, and the likeliest. */
import type { Options } from "@/analysis/options";
import { answer, api } from "@/api/client";
import { finishedJob } from "@/api/jobs";
import type { Kind, ResultOf } from "@/api/types";
import { usePreferences } from "@/app/preferences";
import { useDocument } from "@/document/store";
import { type GivenState, stateFrom } from "./givenStates";

const UNNAMED = /^state \d+$/;

/** Ask about the editor's network: live if that is cheap, and else as a job. */
async function ask<K extends Kind>(kind: K, options: Options): Promise<ResultOf<K>> {
  const { network } = useDocument.getState();
  const { sectors } = usePreferences.getState();
  const body = { kind, network, options: { sectors, ...options } };
  const { result } = await answer(api.POST("/api/v1/preview", { body }));
  return (result ?? (await finishedJob(body)).result) as ResultOf<K>;
}

export async function statesOfTable(table: string): Promise<GivenState[]> {
  const { stable, labels, genes } = await ask("design", { table });
  return stable.map((digits, at) =>
    stateFrom(labels[at]?.replace(UNNAMED, "") ?? "", digits, genes),
  );
}

export async function likeliestStates(): Promise<GivenState[]> {
  const { states, genes } = await ask("states", { top: 2 });
  if (states.length === 0) throw new Error("No state of this network is ever stable.");
  return states.map(({ state }) => stateFrom("", state, genes));
}
