/** The network in the editor, with its selection and its undo history. */
import { temporal } from "zundo";
import { create } from "zustand";
import {
  DRAWABLE,
  EMPTY_NETWORK,
  edgeKey,
  isDrawable,
  type Network,
  NOTHING,
  type Selection,
} from "@/network/network";
import { dismissToast } from "@/ui/toasts";
import { whole } from "@/ui/words";
import { type Attached, Attachments } from "./attachments";
import { type Draft, Drafts } from "./drafts";

interface Document extends Draft {
  saved: Network | null; // as the server has it, where known
  loads: number; // goes up with each document, but not when saving changes its address
  selection: Selection;
  attached: Attached;
  kept: boolean; // false while the browser refuses to store the draft
}

const UNDO_STEPS = 200;

export const useDocument = create<Document>()(
  temporal(
    (): Document => ({
      path: "",
      network: EMPTY_NETWORK,
      origin: null,
      pristine: true,
      saved: null,
      loads: 0,
      selection: NOTHING,
      attached: {},
      kept: true,
    }),
    {
      partialize: ({ network }) => ({ network }),
      equality: (past, now) => past.network === now.network,
      limit: UNDO_STEPS,
    },
  ),
);

export let drafts = new Drafts("", localStorage, sessionStorage);
let attachments = new Attachments("", localStorage);

/** People who share a browser do not see each other's drafts. */
export function keepDraftsFor(user: string) {
  drafts = new Drafts(user, localStorage, sessionStorage);
  attachments = new Attachments(user, localStorage);
}

// Tabs that show one document share its attachments, so that none writes over newer ones.
addEventListener("storage", ({ key, newValue }) => {
  const { path } = useDocument.getState();
  if (key === attachments.keyOf(path) && newValue)
    useDocument.setState({ attached: attachments.read(path) });
});

export const useNetwork = () => useDocument((document) => document.network);

export function load(draft: Draft, saved: Network | null = null) {
  const { path, network, origin, pristine } = draft;
  const loads = useDocument.getState().loads + 1;
  const opened = { loads, selection: NOTHING, attached: attachments.read(path) };
  useDocument.setState({ path, network, origin, pristine, saved, ...opened });
  useDocument.temporal.getState().clear();
}

/** Let go of the document at `path`, so that the next visit reads it afresh. */
export function unload(path: string) {
  if (useDocument.getState().path === path) useDocument.setState({ path: "" });
  drafts.forgetOpened(path);
}

/** For a document that the server does not have: its attachments go with its last draft. */
export function dropOrphanedAttachments(path: string) {
  if (!drafts.all().some((draft) => draft.path === path)) attachments.remove(path);
}

export function attach(name: string, value: unknown) {
  useDocument.setState(({ attached }) => ({
    attached: { ...attached, [name]: value },
    pristine: false,
  }));
  keepDraft();
}

/** Change the network, as one step that can be undone. Passes on what `change` throws. */
export function edit(change: (network: Network) => Network) {
  const network = change(useDocument.getState().network);
  if (!isDrawable(network)) {
    const { genes, edges } = DRAWABLE;
    throw new Error(`The editor draws up to ${whole(genes)} genes and ${whole(edges)} edges.`);
  }
  useDocument.setState({ network });
  afterChange();
}

export function undo() {
  useDocument.temporal.getState().undo();
  afterChange();
}

export function redo() {
  useDocument.temporal.getState().redo();
  afterChange();
}

export function select(selection: Partial<Selection>) {
  useDocument.setState({ selection: { ...NOTHING, ...selection } });
}

export function isSaved({ network, saved }: Document): boolean {
  return network === saved;
}

/** Store the draft at once, so that no moment exists in which closing the tab loses an edit. */
export function keepDraft() {
  const document = useDocument.getState();
  const { path, network, origin, pristine } = document;
  try {
    if (isSaved(document)) drafts.close(path);
    else drafts.write({ path, network, origin, pristine });
    attachments.write(path, document.attached);
    useDocument.setState({ kept: true });
  } catch {
    useDocument.setState({ kept: false });
  }
}

function afterChange() {
  const { network, selection } = useDocument.getState();
  const genes = new Set(network.genes.map((gene) => gene.name));
  const edges = new Set(network.edges.map(edgeKey));
  select({
    genes: selection.genes.filter((name) => genes.has(name)),
    edges: selection.edges.filter((key) => edges.has(key)),
  });
  useDocument.setState({ pristine: false });
  dismissToast(); // it spoke of the network as it was
  keepDraft();
}
