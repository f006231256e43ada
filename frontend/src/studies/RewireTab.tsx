import { AnalysisPanel } from "@/analysis/AnalysisPanel";
import type { Outcome, Schemas } from "@/api/types";
import { openNetwork } from "@/document/open";
import { applyEdit } from "@/editor/commands";
import { Figure } from "@/figures/Figure";
import { takeWeights } from "@/network/edits";
import { type Network, type NetworkData, withEdges } from "@/network/network";
import { Picker } from "@/results/Picker";
import { useTabAnalysis } from "@/results/useTabAnalysis";
import { Button } from "@/ui/Button";
import { counted, decimal, whole } from "@/ui/words";
import { Tile } from "./Tile";
import { topologyAt } from "./topology";
import "./studies.css";

export function RewireTab() {
  const analysis = useTabAnalysis("rewire");
  return (
    <>
      <p className="hint">
        Is my wiring special? It is compared with random rewirings in which each gene keeps its
        number of activating and repressing edges, in and out.
      </p>
      <AnalysisPanel analysis={analysis}>
        {(outcome) => (
          <>
            <Standing outcome={outcome} />
            <Gains result={outcome.result} current={analysis.stale !== "network"} />
          </>
        )}
      </AnalysisPanel>
    </>
  );
}

function Standing({ outcome: { result, figures } }: { outcome: Outcome<"rewire"> }) {
  const { bars, p_high, p_low } = result.rewirings;
  function open(place: unknown) {
    const network = place === null ? undefined : topologyAt(result, place);
    if (network) openNetwork(network);
  }
  return (
    <>
      {figures[0] && <Figure figure={figures[0]} height={230} onPick={open} />}
      <p>
        The chance that a rewiring's mean is as {p_high <= p_low ? "high" : "low"} as yours: p ={" "}
        <strong>{decimal(Math.min(p_high, p_low), 2)}</strong>.
      </p>
      <Picker
        label="Click a bar to open one of its rewirings as a new draft."
        values={bars.map((_, place) => place)}
        picked={null}
        describe={(place) => `Mean from ${decimal(bars[place]?.low ?? 0, 4)}`}
        onPick={open}
      />
    </>
  );
}

const gainText = (gain: number) =>
  (gain < 0 ? "−" : "+") + decimal(Math.abs(Number(gain.toFixed(9))), 3);

function Gains({ result, current }: { result: Schemas["Rewire"]; current: boolean }) {
  const { best_weights: weights, best_swap, best_move } = result;
  const changes = { "Best swap": best_swap, "Best moved edge": best_move };
  function actionsFor(found: NetworkData, edit: (network: Network) => Network, message: string) {
    return (
      <>
        <Button disabled={!current} onClick={() => applyEdit(message, edit)}>
          Apply
        </Button>
        <Button look="quiet" onClick={() => openNetwork(found)}>
          Open
        </Button>
      </>
    );
  }
  return (
    <>
      <div>
        <h3>Tune the strengths, or change the wiring?</h3>
        <p className="hint">Stable states gained over your mean of {decimal(result.mean, 4)}</p>
      </div>
      <div className="tiles">
        <Tile
          title="Best weights"
          value={gainText(weights.gain)}
          actions={actionsFor(
            weights.network,
            (network) => takeWeights(network, weights.network),
            "The weights are now in the editor.",
          )}
        >
          {counted(weights.capacity, "stable state")},{" "}
          {weights.capacity === weights.upper_bound ? "the most possible" : "the most found"}.
        </Tile>
        {Object.entries(changes).map(
          ([title, change]) =>
            change && (
              <Tile
                key={title}
                title={title}
                value={(change.mean_interval ? "about " : "") + gainText(change.gain)}
                actions={actionsFor(
                  change.network,
                  (network) => ({ ...network, edges: withEdges(change.network).edges }),
                  `Applied: ${change.description}.`,
                )}
              >
                {change.description}. The best of {whole(change.tried)}
                {change.tried < change.possible && ` tried, of ${whole(change.possible)}`}.
              </Tile>
            ),
        )}
      </div>
    </>
  );
}
