import { useVirtualizer } from "@tanstack/react-virtual";
import { type ClipboardEvent, type KeyboardEvent, useEffect, useRef } from "react";
import { useDocument, useNetwork } from "@/document/store";
import { importText } from "@/files/importing";
import { edgeKey } from "@/network/network";
import { Badge } from "@/ui/Notice";
import { whole } from "@/ui/words";
import { EdgeRow, NewEdgeRow } from "./EdgeRow";

const ROW_HEIGHT = 30;
const CONTROLS = "input, select, button";
const ROW_STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/** Several cells are edges to add; one cell is text for the box it lands in. */
function onPaste(event: ClipboardEvent) {
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\n\r]|\s-[>|]\s/.test(text.trim())) return;
  event.preventDefault();
  importText(text, "add");
}

/** Up and down keep to a column, as in a spreadsheet. A sign's own list keeps those keys. */
function onKeyDown(event: KeyboardEvent<HTMLElement>) {
  const [step, control] = [ROW_STEPS[event.key], event.target as HTMLElement];
  const row = control.closest<HTMLElement>("[data-place]");
  if (!step || !row || control instanceof HTMLSelectElement) return;
  event.preventDefault();
  const column = [...row.querySelectorAll(CONTROLS)].indexOf(control);
  const next = row.parentElement?.querySelector(
    `[data-place="${Number(row.dataset.place) + step}"]`,
  );
  next?.querySelectorAll<HTMLElement>(CONTROLS)[column]?.focus();
}

/** The edges as rows. Only those in view are in the page, so a long table stays quick. */
export function EdgeTable() {
  const { edges } = useNetwork();
  const selected = useDocument((document) => document.selection.edges);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: edges.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  const lone =
    selected.length === 1 ? edges.findIndex((edge) => edgeKey(edge) === selected[0]) : -1;
  useEffect(() => {
    if (lone >= 0) rows.scrollToIndex(lone);
  }, [rows, lone]);

  return (
    <section className="edge-table" aria-label="Edge table" onPaste={onPaste} onKeyDown={onKeyDown}>
      <div className="row panel-title">
        <h2>Edges</h2>
        <Badge>{whole(edges.length)}</Badge>
      </div>
      <div className="edge-row edge-columns hint" aria-hidden="true">
        <span>Source</span>
        <span>Sign</span>
        <span>Target</span>
        <span>Weight</span>
      </div>
      <NewEdgeRow />
      <div ref={scroller} className="edge-rows">
        <ol style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const edge = edges[index];
            if (!edge) return null;
            const chosen = selected.includes(edgeKey(edge));
            return <EdgeRow key={index} edge={edge} place={index} top={start} selected={chosen} />;
          })}
        </ol>
        {edges.length === 0 && (
          <p className="hint panel-note">
            Type two genes above and press Enter, or paste rows from a spreadsheet there.
          </p>
        )}
      </div>
    </section>
  );
}
