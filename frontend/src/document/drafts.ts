/**
 * Edits that the server does not have, kept in this browser.
 *
 * Every load of the page writes its own copy of a document, so that two tabs never overwrite each
 * other. A copy replaces the one that it grew from, unless that one has changed since.
 */
import type { Network } from "@/network/network";

/** The saved network that a draft started from. */
export interface Origin {
  id: string;
  version: number;
}

export interface Draft {
  path: string; // the document's address in the page
  network: Network;
  origin: Origin | null;
  pristine: boolean; // an unedited example or result, which can be had again
}

export interface StoredDraft extends Draft {
  key: string;
  time: number;
}

const PREFIX = "genecap:draft:";
const MOST_PRISTINE = 20;

export function randomId(): string {
  // `randomUUID` is missing where a lab serves the page without TLS.
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

export class Drafts {
  private readonly prefix: string;
  private readonly lastKey: string;
  private readonly writer = randomId();
  private readonly grownFrom = new Map<string, StoredDraft>();

  constructor(
    user: string,
    private readonly browser: Storage,
    private readonly tab: Storage,
  ) {
    this.prefix = `${PREFIX}${encodeURIComponent(user)}:`;
    this.lastKey = `genecap:last:${user}`;
  }

  /** Every draft, the newest first. */
  all(): StoredDraft[] {
    const keys = Array.from({ length: this.browser.length }, (_, at) => this.browser.key(at) ?? "");
    return keys
      .flatMap((key) => (key.startsWith(this.prefix) && this.read(key)) || [])
      .sort((one, other) => other.time - one.time);
  }

  /** This tab's copy of a document, or else the newest. */
  open(path: string): StoredDraft | undefined {
    const draft =
      this.read(this.tab.getItem(this.prefix + path) ?? "") ??
      this.all().find((other) => other.path === path);
    if (draft) this.grownFrom.set(path, draft);
    return draft;
  }

  /** Make this copy the one that `open` finds in this tab. */
  prefer({ path, key }: Pick<StoredDraft, "path" | "key">) {
    this.tab.setItem(this.prefix + path, key);
  }

  /** Throws where the browser's storage is full. */
  write(draft: Draft) {
    const key = this.ownKey(draft.path);
    this.browser.setItem(key, JSON.stringify({ ...draft, time: Date.now() }));
    this.prefer({ path: draft.path, key });
    this.dropAncestor(draft.path);
    if (draft.pristine) this.dropOldPristine();
  }

  /** Forget this tab's copy of a document. */
  close(path: string) {
    this.dropAncestor(path);
    this.remove(this.ownKey(path));
  }

  remove(key: string) {
    this.browser.removeItem(key);
  }

  /** The document that was last open in this tab, or else in this browser. */
  get lastPath(): string | null {
    return this.tab.getItem(this.lastKey) ?? this.browser.getItem(this.lastKey);
  }

  noteOpened(path: string) {
    try {
      for (const storage of [this.tab, this.browser]) storage.setItem(this.lastKey, path);
    } catch {
      // Full storage is reported where it matters, by `write`.
    }
  }

  forgetOpened(path: string) {
    for (const storage of [this.tab, this.browser]) {
      if (storage.getItem(this.lastKey) === path) storage.removeItem(this.lastKey);
    }
  }

  private ownKey(path: string): string {
    return `${this.prefix}${path}:${this.writer}`;
  }

  private dropAncestor(path: string) {
    const ancestor = this.grownFrom.get(path);
    this.grownFrom.delete(path);
    if (!ancestor || ancestor.key === this.ownKey(path)) return;
    if (JSON.stringify(this.read(ancestor.key)) === JSON.stringify(ancestor)) {
      this.remove(ancestor.key);
    }
  }

  private dropOldPristine() {
    const pristine = this.all().filter((draft) => draft.pristine);
    for (const { key } of pristine.slice(MOST_PRISTINE)) this.remove(key);
  }

  private read(key: string): StoredDraft | undefined {
    try {
      const draft = JSON.parse(this.browser.getItem(key) ?? "");
      return Array.isArray(draft.network.genes) ? { ...draft, key } : undefined;
    } catch {
      return undefined;
    }
  }
}
