import { expect, test } from "vitest";
import type { Entry } from "./comparison";
import { overlayCsv, overlayFigure } from "./overlay";

function entry(label: string, capacity: number | string): Entry {
  const bars = [{ capacity, probability: 1, exact: true, interval: null, count: null }];
  const result = { method: "exact", mean: Number(capacity), bars, options: { sectors: "all" } };
  return { label, result: result as unknown as Entry["result"] };
}

test("a label stays text in the figure and in the table", () => {
  expect(overlayFigure([entry("<b>x</b>", 1)]).data[0]?.name).not.toContain("<");
  expect(overlayCsv([entry('=1+"1"', 1)]).split("\r\n")[1]).toBe(`"'=1+""1""",all,1,1,true,,`);
});

test("capacities too far apart for a number line become ordered labels", () => {
  const { layout } = overlayFigure([entry("huge", "1152921504606846976"), entry("small", 2)]);
  expect(layout.xaxis).toMatchObject({ categoryarray: ["2", "1,152,921,504,606,846,976"] });
});
