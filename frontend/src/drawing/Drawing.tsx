import cytoscape, { type Core } from "cytoscape";
import { Maximize, X, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { type Network, sizeOf } from "@/network/network";
import { IconButton } from "@/ui/Button";
import { fitAll, inView, resize, zoomBy } from "./camera";
import { elementsOf, showElements } from "./elements";
import { type Paint, useOverlay } from "./paint";
import { usePalette } from "./palette";
import { stylesheet } from "./stylesheet";

/** Past this many edges, panning and zooming move a picture of the drawing. */
const MANY_EDGES = 250;
const ZOOM_STEP = 1.3;

interface DrawingProps {
  network: Network; // every gene has a position
  onReady?: (graph: Core | null) => void;
  children?: ReactNode;
}

/** A network to look at, with the paint of the results in view. The editor adds the gestures. */
export function Drawing({ network, onReady, children }: DrawingProps) {
  const container = useRef<HTMLDivElement>(null);
  const graph = useGraph(container, network.edges.length > MANY_EDGES);
  const palette = usePalette();
  const paint = useOverlay((overlay) => overlay.paint);

  useEffect(() => {
    graph?.style(stylesheet(palette));
  }, [graph, palette]);

  useEffect(() => {
    if (!graph) return;
    const before = graph.nodes();
    showElements(graph, elementsOf(network, paint, palette));
    const added = graph.nodes().difference(before);
    if ((before.empty() && added.length > 1) || !inView(graph, added)) fitAll(graph);
  }, [graph, network, paint, palette]);

  useEffect(() => {
    onReady?.(graph);
    return () => onReady?.(null);
  }, [graph, onReady]);

  return (
    <div className="drawing">
      <div
        ref={container}
        className="drawing-surface"
        role="img"
        aria-label={`Drawing of the network: ${sizeOf(network)}`}
      />
      {children}
      {paint && <Legend paint={paint} />}
      {graph && (
        <div className="floating zoom-tools">
          <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoomBy(graph, ZOOM_STEP)} />
          <IconButton
            icon={ZoomOut}
            label="Zoom out"
            onClick={() => zoomBy(graph, 1 / ZOOM_STEP)}
          />
          <IconButton icon={Maximize} label="Zoom to fit" onClick={() => fitAll(graph)} />
        </div>
      )}
    </div>
  );
}

function useGraph(container: React.RefObject<HTMLElement | null>, large: boolean): Core | null {
  const [graph, setGraph] = useState<Core | null>(null);
  const create = useEffectEvent((element: HTMLElement) =>
    cytoscape({
      container: element,
      minZoom: 0.05,
      maxZoom: 3,
      textureOnViewport: large,
      autoungrabify: true,
      autounselectify: true,
    }),
  );
  useEffect(() => {
    if (!container.current) return;
    const created = create(container.current);
    const observer = new ResizeObserver(() => resize(created));
    observer.observe(container.current);
    setGraph(created);
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [container]);
  return graph;
}

function Legend({ paint }: { paint: Paint }) {
  return (
    <div className="floating legend" role="status" aria-label="Shown on the drawing">
      <div>
        <strong>{paint.caption}</strong>
        <div className="row hint">
          {paint.legend?.map(({ label, color, mark }) => (
            <span key={label}>
              {(color || mark) && (
                <i className={`swatch ${mark ?? "dot"}`} style={{ background: color }} />
              )}
              {label}
            </span>
          ))}
        </div>
      </div>
      {paint.onClear && <IconButton icon={X} label="Clear the drawing" onClick={paint.onClear} />}
    </div>
  );
}
