import type { EdgeSingular, StylesheetJson } from "cytoscape";
import { FONT, GENE_HEIGHT } from "./elements";
import type { Palette } from "./palette";

/** A loop must clear its gene, however long the name. */
const loopSize = (loop: EdgeSingular) => 34 + 0.22 * loop.source().data("width");

export function stylesheet(palette: Palette): StylesheetJson {
  const rules = {
    core: {
      "active-bg-opacity": 0,
      "selection-box-color": palette.selected,
      "selection-box-border-color": palette.selected,
      "selection-box-opacity": 0.15,
    },
    node: {
      shape: "round-rectangle",
      "corner-radius": `${GENE_HEIGHT / 2}px`,
      width: "data(width)",
      height: GENE_HEIGHT,
      label: "data(label)",
      color: "data(ink)",
      "background-color": "data(fill)",
      "border-color": palette.outline,
      "border-width": 1.5,
      "font-family": FONT.family,
      "font-size": FONT.size,
      "font-weight": FONT.weight,
      "text-valign": "center",
      "overlay-opacity": 0,
    },
    'node[fixed = "off"]': { "border-style": "dashed", "border-width": 2 },
    'node[fixed = "on"]': { "border-style": "double", "border-width": 5 },
    "node[?ringed]": { "border-width": 4.5, "border-color": palette.text },
    "node.chosen, node.aimed-at": {
      "border-color": palette.selected,
      "outline-color": palette.selected,
      "outline-width": 6,
      "outline-opacity": 0.35,
    },
    edge: {
      "curve-style": "bezier",
      "control-point-step-size": 34,
      width: "data(width)",
      "line-color": "data(color)",
      "target-arrow-color": "data(color)",
      "target-distance-from-node": 4,
      "arrow-scale": 1.25,
      "overlay-opacity": 0,
    },
    'edge[effect = "activates"]': { "target-arrow-shape": "triangle" },
    'edge[effect = "represses"]': { "target-arrow-shape": "tee", "arrow-scale": 1.6 },
    'edge[effect = "either"]': {
      "target-arrow-shape": "diamond",
      "line-style": "dashed",
      "line-dash-pattern": [7, 5],
    },
    "edge[width > 4]": { "arrow-scale": 0.95 },
    "edge:loop": {
      "loop-direction": "0deg",
      "loop-sweep": "55deg",
      "control-point-step-size": loopSize,
    },
    'edge[emphasis = "faint"]': { opacity: 0.16 },
    'edge[emphasis = "strong"]': {
      "z-index": 1,
      "underlay-color": palette.active,
      "underlay-opacity": 0.4,
      "underlay-padding": 6.5,
    },
    "edge.aside": { opacity: 0.14 },
    "edge.chosen": {
      opacity: 1,
      "z-index": 2,
      "underlay-color": palette.selected,
      "underlay-opacity": 0.28,
      "underlay-padding": 7,
    },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style })) as StylesheetJson;
}
