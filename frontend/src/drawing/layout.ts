import cytoscape from "cytoscape";
import fcose, { type FcoseLayoutOptions } from "cytoscape-fcose";
import { moveGenes } from "@/network/edits";
import { type Edge, edgeKey, type Network, type Position } from "@/network/network";
import { GENE_HEIGHT, labelOf, widthOf } from "./elements";

cytoscape.use(fcose);

const MOST_GENES_IN_A_RING = 8;
const ROOMY_GAP = 110;
const GAP = 16;
const MOST_STRETCH = 2;
const SEPARATION_ROUNDS = 80;

interface Box {
  name: string;
  width: number;
  x: number;
  y: number;
}

/** The network with every gene placed anew: on a ring if they are few, else by forces. */
export function laidOut(network: Network): Network {
  const boxes = boxesOf(network);
  if (boxes.length <= MOST_GENES_IN_A_RING) placeOnRing(ringOrder(boxes, network.edges));
  else placeByForces(boxes, network);
  return movedTo(boxes, network);
}

/** The network as it is if its genes have places of their own, else laid out. */
export function positioned(network: Network): Network {
  return hasPlaces(network) ? network : laidOut(network);
}

/** Another program's drawing, scaled to suit the size of the genes here. */
export function rescaled(network: Network): Network {
  if (!hasPlaces(network) || network.genes.length < 2) return network;
  const boxes = boxesOf(network);
  const gaps = boxes.map((one) =>
    Math.min(...boxes.map((other) => Math.hypot(one.x - other.x, one.y - other.y) || Infinity)),
  );
  const usualGap = gaps.sort((one, other) => one - other)[gaps.length >> 1] ?? ROOMY_GAP;
  for (const box of boxes)
    [box.x, box.y] = [(box.x * ROOMY_GAP) / usualGap, (box.y * ROOMY_GAP) / usualGap];
  return movedTo(boxes, network);
}

function hasPlaces({ genes }: Network): boolean {
  return new Set(genes.flatMap((gene) => gene.position?.join() ?? [])).size === genes.length;
}

function boxesOf({ genes }: Network): Box[] {
  return genes.map((gene) => {
    const [x, y] = gene.position ?? [0, 0];
    return { name: gene.name, width: widthOf(labelOf(gene)), x, y };
  });
}

function movedTo(boxes: Box[], network: Network): Network {
  for (let round = 0; round < SEPARATION_ROUNDS && pushApart(boxes); round++);
  const spots = boxes.map(({ name, x, y }): [string, Position] => [
    name,
    [Math.round(x), Math.round(y)],
  ]);
  return moveGenes(network, new Map(spots));
}

/** Swap genes for as long as that brings connected ones closer together on the ring. */
function ringOrder(boxes: Box[], edges: Edge[]): Box[] {
  function stretchOf(order: Box[]): number {
    const placeOf = (name: string) => order.findIndex((box) => box.name === name);
    const spans = edges.map(({ source, target }) => Math.abs(placeOf(source) - placeOf(target)));
    return spans.reduce((sum, span) => sum + Math.min(span, order.length - span), 0);
  }
  const swaps = boxes.flatMap((one, first) =>
    boxes.map((other, second) => boxes.with(first, other).with(second, one)),
  );
  const better = swaps.find((order) => stretchOf(order) < stretchOf(boxes));
  return better ? ringOrder(better, edges) : boxes;
}

function placeOnRing(boxes: Box[]) {
  const around = boxes.reduce((sum, box) => sum + box.width + ROOMY_GAP, 0);
  const radius = Math.max(120, around / (2 * Math.PI));
  const start = boxes.length % 2 ? 0 : -Math.PI / boxes.length;
  boxes.forEach((box, place) => {
    const angle = start + (2 * Math.PI * place) / boxes.length;
    [box.x, box.y] = [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

function placeByForces(boxes: Box[], network: Network) {
  const graph = cytoscape({
    headless: true,
    styleEnabled: true,
    style: [{ selector: "node", style: { width: "data(width)", height: GENE_HEIGHT } }],
    elements: {
      nodes: boxes.map(({ name, width }) => ({ data: { id: name, width } })),
      edges: network.edges.map((edge) => ({ data: { ...edge, id: edgeKey(edge) } })),
    },
  });
  const edgesPerGene = network.edges.length / boxes.length;
  const options: FcoseLayoutOptions = {
    name: "fcose",
    animate: false,
    idealEdgeLength: 40 + 20 * Math.min(edgesPerGene, 12),
    nodeRepulsion: 14_000,
    edgeElasticity: 0.2,
    packComponents: false,
    tilingPaddingVertical: 60, // room for a self-edge
    tilingPaddingHorizontal: 40,
  };
  graph.layout(options).run();
  for (const box of boxes) Object.assign(box, graph.getElementById(box.name).position());
  graph.destroy();
  squareUp(boxes);
}

/** Stretch the shorter side: the drawing's place is about square, so the room comes free. */
function squareUp(boxes: Box[]) {
  const spanOf = (axis: "x" | "y") => {
    const places = boxes.map((box) => box[axis]);
    return Math.max(...places) - Math.min(...places);
  };
  const ratio = spanOf("x") / spanOf("y") || 1;
  const [axis, stretch] = ratio > 1 ? (["y", ratio] as const) : (["x", 1 / ratio] as const);
  for (const box of boxes) box[axis] *= Math.min(stretch, MOST_STRETCH);
}

/** Forces leave hubs on top of each other. Returns whether any two genes still overlapped. */
function pushApart(boxes: Box[]): boolean {
  let overlapped = false;
  boxes.forEach((one, place) => {
    for (const other of boxes.slice(0, place)) {
      const overlap = {
        x: (one.width + other.width) / 2 + GAP - Math.abs(one.x - other.x),
        y: GENE_HEIGHT + GAP - Math.abs(one.y - other.y),
      };
      if (overlap.x <= 0 || overlap.y <= 0) continue;
      const axis = overlap.x < overlap.y ? "x" : "y";
      const push = (Math.sign(one[axis] - other[axis]) || 1) * (overlap[axis] / 2 + 1);
      one[axis] += push;
      other[axis] -= push;
      overlapped = true;
    }
  });
  return overlapped;
}
