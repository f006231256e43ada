import type { Collection, Core } from "cytoscape";

/** Leaves room for the tools that float over the drawing's top and bottom. */
const MARGIN = { x: 32, y: 64 };
const LEAST_HEIGHT_SHOWN = 520; // keeps a tiny network from filling the screen
const READABLE_ZOOM = 0.9;

export function fitAll(graph: Core) {
  if (graph.nodes().empty()) return;
  const { w: width, h: height } = graph.elements().boundingBox();
  const across = (graph.width() - 2 * MARGIN.x) / width;
  const down = (graph.height() - 2 * MARGIN.y) / height;
  graph.zoom(Math.min(across, down, Math.max(1, graph.height() / LEAST_HEIGHT_SHOWN)));
  graph.center();
}

export function zoomBy(graph: Core, factor: number) {
  const renderedPosition = { x: graph.width() / 2, y: graph.height() / 2 };
  graph.zoom({ level: graph.zoom() * factor, renderedPosition });
}

export function lookAt(graph: Core, elements: Collection) {
  graph.zoom(Math.max(graph.zoom(), READABLE_ZOOM));
  graph.center(elements);
}

export function inView(graph: Core, genes: Collection): boolean {
  const { x1, x2, y1, y2 } = graph.extent();
  return genes
    .nodes()
    .toArray()
    .every((gene) => {
      const { x, y } = gene.position();
      return x1 < x && x < x2 && y1 < y && y < y2;
    });
}

/** Follow a change in the drawing's size: keep all in view if it was, else keep the middle. */
export function resize(graph: Core) {
  const [width, height] = [graph.width(), graph.height()];
  const wasWhole = inView(graph, graph.elements());
  graph.resize();
  graph.panBy({ x: (graph.width() - width) / 2, y: (graph.height() - height) / 2 });
  if (wasWhole && !inView(graph, graph.elements())) fitAll(graph);
}
