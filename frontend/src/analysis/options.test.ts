import { expect, test } from "vitest";
import { parsedOption, unwrapped } from "./options";

const SAMPLES = { type: "integer", minimum: 1, maximum: 10 ** 9 };

test.each([
  ["1,000,000", 1e6],
  ["1 000", 1000],
  ["1e6", 1e6],
  [" ", undefined],
])("%j samples are %j", (text, value) => {
  expect(parsedOption(SAMPLES, text)).toBe(value);
});

test.each([
  ["0", "at least 1"],
  ["1e10", "at most 1,000,000,000"],
  ["1.5", "whole"],
  ["many", "“many”"],
])("%j samples are refused", (text, reason) => {
  expect(() => parsedOption(SAMPLES, text)).toThrow(reason);
});

test("fractions take a decimal comma, lists take commas, and null is no type", () => {
  expect(parsedOption({ type: "number" }, "0,5")).toBe(0.5);
  expect(parsedOption({ type: "array", items: SAMPLES }, "6, 9,")).toEqual([6, 9]);
  expect(unwrapped({ anyOf: [{ type: "null" }, SAMPLES] }).type).toBe("integer");
});
