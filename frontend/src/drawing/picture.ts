/** The drawing as an SVG or PNG file, from the shapes that Cytoscape worked out. */
import type { Core, EdgeSingular, NodeSingular, Position } from "cytoscape";
import { FONT, GENE_HEIGHT } from "./elements";
import type { Palette } from "./palette";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 16;
const LARGEST_PNG_SIDE = 6000;
const PNG_SCALE = 3;

/** Each with its tip at the origin, pointing right, one unit long. */
const HEADS: Record<string, string> = {
  activates: "M0 0L-1 .5V-.5Z",
  represses: "M0 -.65V.65H-.28V-.65Z",
  either: "M0 0L-.5 .4L-1 0L-.5 -.4Z",
};

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...parts: (Node | string)[]
) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...parts);
  return element;
}

const point = ({ x, y }: Position) => `${x.toFixed(1)} ${y.toFixed(1)}`;

function between(from: Position, to: Position, share: number): Position {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** Quadratic curves that meet half-way between their control points. */
function pathOf(start: Position, controls: Position[], end: Position): string {
  const curves = controls.map((control, place) => {
    const next = controls[place + 1];
    return `Q${point(control)} ${point(next ? between(control, next, 0.5) : end)}`;
  });
  return `M${point(start)}${curves.join("") || `L${point(end)}`}`;
}

function edgeShape(edge: EdgeSingular, palette: Palette): SVGElement {
  const { effect, color, width, emphasis } = edge.data();
  const [start, controls, tip] = [
    edge.sourceEndpoint(),
    edge.controlPoints() ?? [],
    edge.targetEndpoint(),
  ];
  const before = controls.at(-1) ?? start;
  const size = 7 + 2 * width;
  const inset = (effect === "represses" ? 0.2 : 0.6) * size;
  const end = between(tip, before, inset / Math.hypot(tip.x - before.x, tip.y - before.y));
  const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  const line = { d: pathOf(start, controls, end), fill: "none" };
  const halo = { ...line, stroke: palette.active, "stroke-width": 13, opacity: 0.4 };
  return shape(
    "g",
    { opacity: emphasis === "faint" ? 0.16 : 1 },
    ...(emphasis === "strong" ? [shape("path", halo)] : []),
    shape("path", {
      ...line,
      stroke: color,
      "stroke-width": width,
      "stroke-dasharray": effect === "either" ? "7 5" : "none",
    }),
    shape("path", {
      d: HEADS[effect] ?? "",
      fill: color,
      transform: `translate(${point(tip)}) rotate(${degrees.toFixed(1)}) scale(${size})`,
    }),
  );
}

function geneShape(gene: NodeSingular, palette: Palette): SVGElement {
  const { label, width, fill, ink, fixed, ringed } = gene.data();
  return shape(
    "g",
    { transform: `translate(${point(gene.position())})` },
    shape("rect", {
      x: -width / 2,
      y: -GENE_HEIGHT / 2,
      width,
      height: GENE_HEIGHT,
      rx: GENE_HEIGHT / 2,
      fill,
      stroke: ringed ? palette.text : palette.outline,
      "stroke-width": gene.numericStyle("border-width"),
      "stroke-dasharray": fixed === "off" ? "4 2" : "none",
    }),
    shape("text", { y: 0.35 * FONT.size, fill: ink, "text-anchor": "middle" }, label),
  );
}

export function drawingAsSvg(graph: Core, palette: Palette): Blob {
  const box = graph.elements().boundingBox();
  const frame = {
    x: Math.floor(box.x1 - MARGIN),
    y: Math.floor(box.y1 - MARGIN),
    width: Math.ceil(box.w + 2 * MARGIN),
    height: Math.ceil(box.h + 2 * MARGIN),
  };
  // Genes that lie on top of each other leave no room for an edge between them.
  const drawn = graph
    .edges()
    .toArray()
    .filter((edge) => Number.isFinite(edge.targetEndpoint()?.x));
  const picture = shape(
    "svg",
    {
      viewBox: Object.values(frame).join(" "),
      width: frame.width,
      height: frame.height,
      "font-family": FONT.family,
      "font-size": FONT.size,
    },
    shape("rect", { ...frame, fill: palette.paper }),
    ...drawn.map((edge) => edgeShape(edge, palette)),
    ...graph.nodes().map((gene) => geneShape(gene, palette)),
  );
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}

export function drawingAsPng(graph: Core, palette: Palette): Blob {
  const box = graph.elements().boundingBox();
  const scale = Math.min(PNG_SCALE, LARGEST_PNG_SIDE / Math.max(box.w, box.h));
  return graph.png({ output: "blob", full: true, scale, bg: palette.paper });
}
