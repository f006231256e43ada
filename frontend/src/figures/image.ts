import type { PlotlyDataLayoutConfig } from "plotly.js";
import type { PlotlyFigure } from "@/api/types";
import { download } from "@/ui/download";
import { loadPlotly } from "./plotly";

const SIZE = { width: 840, height: 520 };
const PNG_SCALE = 3;

/** The content policy lets no script fetch a data: address, so it is decoded here. */
function contentOf(address: string): BlobPart {
  const body = address.slice(address.indexOf(",") + 1);
  if (address.startsWith("data:image/svg")) return decodeURIComponent(body);
  return Uint8Array.from(atob(body), (letter) => letter.charCodeAt(0));
}

/** Save a figure with its title, on white whatever the theme, as a paper would print it. */
export async function downloadFigure(figure: PlotlyFigure, name: string, format: "svg" | "png") {
  const { data, layout } = structuredClone(figure);
  const printed = { data, layout: { ...layout, paper_bgcolor: "#ffffff" } };
  const address = await (await loadPlotly()).toImage(printed as PlotlyDataLayoutConfig, {
    format,
    width: SIZE.width,
    height: Number(layout.height ?? SIZE.height),
    scale: format === "png" ? PNG_SCALE : 1,
  });
  download(new Blob([contentOf(address)]), name, format);
}
