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

/** Plotly sets bold text by a style attribute. The policy forbids that, but not the same by script. */
function styleByScript() {
  SVGElement.prototype.setAttribute = function (name, value) {
    if (name === "style") this.style.cssText = value;
    else Element.prototype.setAttribute.call(this, name, value);
  };
}

/** Plotly is larger than the rest of the page together, so it loads after the first paint. */
export function loadPlotly(): Promise<Library> {
  if (!loading) {
    lendStyleSheet();
    styleByScript();
    loading = import("plotly.js-cartesian-dist-min").then((module) => module.default);
  }
  return loading;
}
