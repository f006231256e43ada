/** The top-level pages. One with a label gets a place in the top bar. */
import type { ComponentType } from "react";
import { ComparePage } from "@/compare/ComparePage";
import { EditorPage, Resume } from "@/editor/EditorPage";
import { HistoryPage } from "@/library/HistoryPage";
import { JobPage } from "@/library/JobPage";
import { NetworksPage } from "@/library/NetworksPage";
import { StudiesPage } from "@/studies/StudiesPage";

export interface PageEntry {
  path: string; // a route pattern; the link leads to the part before its first parameter
  Content: ComponentType;
  label?: string;
}

export const PAGES: PageEntry[] = [
  { path: "/", Content: Resume, label: "Editor" },
  { path: "/drafts/:id", Content: EditorPage },
  { path: "/networks/:id", Content: EditorPage },
  { path: "/networks", Content: NetworksPage, label: "Networks" },
  { path: "/jobs", Content: HistoryPage, label: "History" },
  { path: "/jobs/:id", Content: JobPage },
  { path: "/compare", Content: ComparePage, label: "Compare" },
  { path: "/studies/:study?", Content: StudiesPage, label: "Studies" },
];
