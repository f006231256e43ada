import { expect, test } from "vitest";
import { percent, roughDuration, whole } from "./words";

test.each([
  [0.43912, "43.9%"],
  [0.75, "75%"],
  [1, "100%"],
  [0.99999, "over 99.9%"],
  [0.00001234, "0.0012%"],
  [3e-12, "3.0e-10%"],
  [0, "0%"],
])("the share %d is %s", (share, text) => {
  expect(percent(share)).toBe(text);
});

test("a count keeps every digit past 2^53", () => {
  expect(whole("18446744073709551617")).toBe("18,446,744,073,709,551,617");
});

test("a duration takes the unit that suits it", () => {
  expect([0.2, 90, 600].map(roughDuration)).toEqual(["under 1 s", "about 90 s", "about 10 min"]);
});
