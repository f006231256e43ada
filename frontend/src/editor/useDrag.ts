/**
 * One gesture both connects and moves: a gene dropped on a gene gains an edge to it, and dropped
 * anywhere else it moves there. Dragged out and back, it gains an edge to itself.
 */
import type { Core, EventObject, NodeSingular, Position } from "cytoscape";
import { useEffect, useState } from "react";
import { useDocument } from "@/document/store";
import { connect, moveBy } from "./commands";

/** In screen pixels, from the drawing's corner. */
export interface Drag {
  from: Position;
  to: Position;
  moved: { name: string; x: number; y: number; width: number; height: number }[];
  intent: "move" | "connect" | "loop";
}

const CLICK_SLACK = 5;

class Gesture {
  private target: NodeSingular | null;
  private leftHome = false;
  private readonly names: string[];
  private readonly start: Position;
  private shift: Position = { x: 0, y: 0 };

  constructor(
    private readonly source: NodeSingular,
    event: EventObject,
  ) {
    const selected = useDocument.getState().selection.genes;
    this.names = selected.includes(source.id()) ? selected : [source.id()];
    this.start = { ...event.renderedPosition };
    this.target = source;
  }

  follow({ position, renderedPosition }: EventObject): Drag | null {
    this.shift = { x: renderedPosition.x - this.start.x, y: renderedPosition.y - this.start.y };
    this.aimAt(this.geneAt(position));
    if (this.isClick()) return null;
    const aimed = this.aimedAt();
    const moved = this.names.map((name) => {
      const gene = this.source.cy().getElementById(name);
      const { x, y } = gene.renderedPosition();
      const size = { width: gene.renderedWidth(), height: gene.renderedHeight() };
      return { name, x: x + this.shift.x, y: y + this.shift.y, ...size };
    });
    return {
      from: this.source.renderedPosition(),
      to: renderedPosition,
      moved,
      intent: aimed ? (aimed.same(this.source) ? "loop" : "connect") : "move",
    };
  }

  finish() {
    const [aimed, zoom] = [this.aimedAt(), this.source.cy().zoom()];
    if (aimed) connect(this.source.id(), aimed.id());
    else if (!this.isClick()) moveBy(this.names, [this.shift.x / zoom, this.shift.y / zoom]);
    this.abandon();
  }

  abandon() {
    this.target?.removeClass("aimed-at");
  }

  private isClick(): boolean {
    return !this.leftHome && Math.hypot(this.shift.x, this.shift.y) < CLICK_SLACK;
  }

  /** Several genes can only be moved. */
  private aimedAt(): NodeSingular | null {
    return this.leftHome && this.names.length === 1 ? this.target : null;
  }

  private aimAt(target: NodeSingular | null) {
    this.leftHome ||= !target?.same(this.source);
    if (target?.id() === this.target?.id()) return;
    this.abandon();
    this.target = target;
    this.aimedAt()?.addClass("aimed-at");
  }

  private geneAt({ x, y }: Position): NodeSingular | null {
    const covers = (gene: NodeSingular) =>
      2 * Math.abs(gene.position("x") - x) <= gene.outerWidth() + CLICK_SLACK &&
      2 * Math.abs(gene.position("y") - y) <= gene.outerHeight() + CLICK_SLACK;
    return this.source.cy().nodes().toArray().findLast(covers) ?? null;
  }
}

/** Listen for the gesture, and return how it stands. Escape abandons it. */
export function useDrag(graph: Core): Drag | null {
  const [drag, setDrag] = useState<Drag | null>(null);
  useEffect(() => {
    let gesture: Gesture | null = null;
    function end(how: "finish" | "abandon") {
      gesture?.[how]();
      gesture = null;
      setDrag(null);
    }
    function onPress(event: EventObject) {
      const { shiftKey, ctrlKey, metaKey } = event.originalEvent;
      if (!(shiftKey || ctrlKey || metaKey)) gesture = new Gesture(event.target, event);
    }
    const onMove = (event: EventObject) => gesture && setDrag(gesture.follow(event));
    // A drag that ends where it began is also a tap, which must not have the last word.
    const onRelease = () => queueMicrotask(() => end("finish"));
    const onPinch = () => end("abandon");
    const onKey = (event: KeyboardEvent) => event.key === "Escape" && end("abandon");
    graph.on("tapstart", "node", onPress).on("tapdrag", onMove).on("tapend", onRelease);
    graph.on("pinchzoom", onPinch);
    window.addEventListener("keydown", onKey);
    return () => {
      graph.off("tapstart", "node", onPress).off("tapdrag", onMove).off("tapend", onRelease);
      graph.off("pinchzoom", onPinch);
      window.removeEventListener("keydown", onKey);
    };
  }, [graph]);
  return drag;
}
