import type { ResultOf } from "@/api/types";
import { decimal, percent, whole } from "@/ui/words";

type Distribution = ResultOf<"distribution">;

const LONGEST_COUNT = 15;

export function Mean({ result: { mean, mean_interval: interval } }: { result: Distribution }) {
  return (
    <span className="muted">
      Mean <strong className="figure-value">{decimal(mean)}</strong>
      {interval && ` ± ${decimal((interval[1] - interval[0]) / 2, 2)}`}
    </span>
  );
}

function basisOf({ count, interval }: Distribution["bars"][number]): string {
  if (interval) return `95%: ${interval.map(percent).join(" to ")}`;
  if (!count) return "exact";
  const shown =
    count.length > LONGEST_COUNT
      ? `${count[0]}.${count.slice(1, 5)}… × 10^${count.length - 1}`
      : whole(count);
  return `exact, ${shown} weighting${count === "1" ? "" : "s"}`;
}

/** The histogram in numbers. */
export function BarTable({ result }: { result: Distribution }) {
  return (
    <details>
      <summary>Numbers</summary>
      <table className="table">
        <thead>
          <tr>
            <th className="number">Stable states</th>
            <th className="number">Share</th>
            <th>Accuracy</th>
          </tr>
        </thead>
        <tbody>
          {result.bars.map((bar) => (
            <tr key={bar.capacity}>
              <td className="number">{whole(bar.capacity)}</td>
              <td className="number">{percent(bar.probability)}</td>
              <td className="hint">{basisOf(bar)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
