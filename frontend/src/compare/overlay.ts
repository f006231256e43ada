/** Several histograms as one figure, and as one table. */
import type { PlotlyFigure } from "@/api/types";
import { decimal, percent, whole } from "@/ui/words";
import type { Entry } from "./comparison";

/** Okabe and Ito's colours; once they run out, patterns tell the bars apart. */
const COLORS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#8a8f98"];
const PATTERNS = ["", "/", ".", "x"];
const GREY = "#8a8f98";
const WIDEST_NUMBER_LINE = 400;

export function colorOf(place: number): string {
  return COLORS[place % COLORS.length] ?? GREY;
}

/** Text that Plotly shows as it is, with no tags, templates or TeX. */
function escaped(text: string): string {
  return text.replace(/[&<>%$]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function barsOf({ label, result }: Entry, place: number, onLine: boolean) {
  const { bars } = result;
  const pattern = { shape: PATTERNS[Math.floor(place / COLORS.length) % PATTERNS.length] };
  const reach = (end: 0 | 1) =>
    bars.map(({ interval, probability }) => interval && Math.abs(interval[end] - probability));
  return {
    type: "bar",
    name: `${escaped(label)} (${result.method}, mean ${decimal(result.mean, 3)})`,
    x: bars.map(({ capacity }) => (onLine ? capacity : whole(capacity))),
    y: bars.map((bar) => bar.probability),
    marker: { color: colorOf(place), pattern },
    error_y: { array: reach(1), arrayminus: reach(0), symmetric: false, color: GREY, width: 2 },
    hovertext: bars.map(
      ({ capacity, probability, exact }) =>
        `<b>${escaped(label)}</b><br>${percent(probability)} give ${whole(capacity)} (${exact ? "exact" : "sampled"})`,
    ),
    hoverinfo: "text",
  };
}

function meanMark({ result: { mean } }: Entry, place: number) {
  const above = { x: mean, yref: "paper", y: 1, yanchor: "bottom" };
  return { ...above, text: "▼", showarrow: false, font: { color: colorOf(place), size: 14 } };
}

export function overlayFigure(entries: Entry[]): PlotlyFigure {
  const capacities = [
    ...new Set(entries.flatMap(({ result }) => result.bars.map((bar) => bar.capacity))),
  ];
  capacities.sort((one, other) => Number(one) - Number(other));
  const highest = Number(capacities.at(-1));
  const onLine = highest <= WIDEST_NUMBER_LINE;
  const axis = (text: string) => ({
    title: { text, standoff: 10 },
    automargin: true,
    zeroline: false,
  });
  const xaxis = onLine
    ? { ...axis("Number of stable states"), dtick: Math.ceil((highest + 1) / 25) }
    : {
        ...axis("Number of stable states (only those that occur)"),
        type: "category",
        categoryarray: capacities.map((each) => whole(each)),
      };
  const subtitle = { text: onLine ? "Triangles mark the means" : "" };
  return {
    data: entries.map((entry, place) => barsOf(entry, place, onLine)),
    layout: {
      title: { text: "How many stable states?", subtitle },
      xaxis: { ...xaxis, linecolor: GREY },
      yaxis: {
        ...axis("Share of interaction strengths"),
        tickformat: ".3~%",
        gridcolor: `${GREY}38`,
      },
      annotations: onLine ? entries.map(meanMark) : [],
      barmode: "group",
      showlegend: true,
      legend: { x: 1, xanchor: "right", y: 1 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    },
  };
}

/** A spreadsheet would run text that starts like a formula, unless a quote mark leads it. */
function cell(text: string): string {
  return `"${text.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
}

export function overlayCsv(entries: Entry[]): string {
  const rows = entries.flatMap(({ label, result }) =>
    result.bars.map(({ capacity, probability, exact, interval }) =>
      [
        cell(label),
        result.options.sectors,
        capacity,
        probability,
        exact,
        ...(interval ?? ["", ""]),
      ].join(),
    ),
  );
  return ["network,sectors,capacity,probability,exact,low,high", ...rows, ""].join("\r\n");
}
