import type * as Plotly from "plotly.js";

type Library = typeof Plotly;

let loading: Promise<Library> | undefined;

/** Plotly fills the style sheet of the element with this id, or else adds a forbidden inline one. */
function lendStyleSheet() {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets.push(sheet);
  const holder = document.createElement("template");
  document.head.append(Object.assign(holder, { id: "plotly.js-style-global", sheet }));
}

/** Plotly is larger than the rest of the page together, so it loads after the first paint. */
export function loadPlotly(): Promise<Library> {
  if (!loading) {
    lendStyleSheet();
    loading = import("plotly.js-cartesian-dist-min").then((module) => module.default);
  }
  return loading;
}
