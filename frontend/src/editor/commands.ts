/** What the editor's buttons and keys do. */
import type { Core } from "cytoscape";
import { create } from "zustand";
import { usePreferences } from "@/app/preferences";
import { edit, select, undo, useDocument } from "@/document/store";
import { fitAll, lookAt } from "@/drawing/camera";
import { laidOut } from "@/drawing/layout";
import * as edits from "@/network/edits";
import { edgeKey, type Network, type Position } from "@/network/network";
import { toast, toastFailure } from "@/ui/toasts";

interface Canvas {
  graph: Core | null;
  renaming: string | null; // the gene whose name is being typed on the drawing
}

export const useCanvas = create<Canvas>(() => ({ graph: null, renaming: null }));

/** `edit`, with a refusal shown as a message. Returns whether the edit was made. */
export function tryEdit(change: (network: Network) => Network): boolean {
  try {
    edit(change);
    return true;
  } catch (error) {
    toastFailure(error);
    return false;
  }
}

/** Make an edit that a result suggests, and say so with a way back. */
export function applyEdit(message: string, change: (network: Network) => Network) {
  if (tryEdit(change)) toast(message, { label: "Undo", run: undo });
}

export function addGene(position?: Position) {
  const name = edits.unusedName(useDocument.getState().network);
  if (tryEdit((network) => edits.addGene(network, name, position))) select({ genes: [name] });
}

/** Add an edge with the sign chosen in the toolbar, or select the one that is there. */
export function connect(source: string, target: string) {
  const edge = { source, target, effect: usePreferences.getState().newEffect };
  const key = edgeKey(edge);
  if (!useDocument.getState().network.edges.some((other) => edgeKey(other) === key)) {
    if (!tryEdit((network) => edits.addEdge(network, edge))) return;
  }
  select({ edges: [key] });
}

export function rename(from: string, text: string) {
  const name = edits.checkedName(text);
  const wasSelected = useDocument.getState().selection.genes.includes(from);
  edit((network) => edits.renameGene(network, from, name));
  if (wasSelected) select({ genes: [name] });
}

export function startRenaming() {
  const { genes } = useDocument.getState().selection;
  if (genes.length === 1) useCanvas.setState({ renaming: genes[0] });
}

export function deleteSelected() {
  const { selection } = useDocument.getState();
  if (selection.genes.length || selection.edges.length) {
    edit((network) => edits.remove(network, selection));
  }
}

export function flipSelected() {
  const { edges } = useDocument.getState().selection;
  if (edges.length) edit((network) => edits.flipEdges(network, edges));
}

export function selectAll() {
  const { genes, edges } = useDocument.getState().network;
  select({ genes: genes.map((gene) => gene.name), edges: edges.map(edgeKey) });
}

export function moveBy(names: string[], [right, down]: Position) {
  const moved = new Map<string, Position>();
  for (const { name, position } of useDocument.getState().network.genes) {
    if (position && names.includes(name)) {
      moved.set(name, [Math.round(position[0] + right), Math.round(position[1] + down)]);
    }
  }
  if (moved.size) edit((network) => edits.moveGenes(network, moved));
}

export function zoomToFit() {
  const { graph } = useCanvas.getState();
  if (graph) fitAll(graph);
}

export function arrange() {
  if (useDocument.getState().network.genes.length) edit(laidOut);
}

export function showGene(name: string) {
  const { graph } = useCanvas.getState();
  select({ genes: [name] });
  if (graph) lookAt(graph, graph.getElementById(name));
}
