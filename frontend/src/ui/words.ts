/** Numbers, times and names as the page words them. */

const UNITS = [
  ["years", 365 * 86_400],
  ["days", 86_400],
  ["h", 3600],
  ["min", 60],
] as const;

/** A whole number with separators. It may come as a string, to stay exact past 2^53. */
export function whole(amount: number | string): string {
  return BigInt(amount).toLocaleString("en-US");
}

export function counted(amount: number | string, noun: string): string {
  return `${whole(amount)} ${noun}${Number(amount) === 1 ? "" : "s"}`;
}

/** A share to one decimal, never rounded to all or to nothing. */
export function percent(share: number): string {
  if (share > 0.9995 && share < 1 - 1e-12) return "over 99.9%";
  if (share > 0 && share < 1e-6) return `${(100 * share).toExponential(1)}%`;
  const digits = share < 0.01 ? (100 * share).toPrecision(2) : (100 * share).toFixed(1);
  return `${Number(digits)}%`;
}

export function decimal(amount: number, digits = 5): string {
  const notation = Math.abs(amount) < 1e9 ? "standard" : "scientific";
  return amount
    .toLocaleString("en-US", { maximumSignificantDigits: digits, notation })
    .replace("E", "e+");
}

export function roughDuration(seconds: number): string {
  const unit = UNITS.find(([, length]) => seconds >= 2 * length);
  if (unit) return `about ${whole(Math.round(seconds / unit[1]))} ${unit[0]}`;
  return seconds < 1 ? "under 1 s" : `about ${Math.round(seconds)} s`;
}

export function moment(time: string | number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** "basal_weight" as "Basal weight". */
export function sentenceCase(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}
