import { expect, test } from "vitest";
import { EMPTY_NETWORK } from "@/network/network";
import { type Draft, Drafts } from "./drafts";

const PATH = "/networks/one";

function storage(): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (at) => [...items.keys()][at] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
    clear: () => items.clear(),
  };
}

function draft(name: string, changes: Partial<Draft> = {}): Draft {
  return {
    path: PATH,
    network: { ...EMPTY_NETWORK, name },
    origin: null,
    pristine: false,
    ...changes,
  };
}

const namesIn = (drafts: Drafts) =>
  drafts
    .all()
    .map(({ network }) => network.name)
    .sort();

test("two tabs keep a copy each, and each finds its own after a reload", () => {
  const [browser, firstTab, secondTab] = [storage(), storage(), storage()];
  new Drafts("ann", browser, firstTab).write(draft("first"));
  new Drafts("ann", browser, secondTab).write(draft("second"));
  expect(new Drafts("ann", browser, firstTab).open(PATH)?.network.name).toBe("first");
  expect(new Drafts("ann", browser, secondTab).open(PATH)?.network.name).toBe("second");
});

test("a copy replaces the one that it grew from", () => {
  const browser = storage();
  new Drafts("ann", browser, storage()).write(draft("old"));
  const later = new Drafts("ann", browser, storage());
  later.open(PATH);
  later.write(draft("new"));
  expect(namesIn(later)).toEqual(["new"]);
});

test("a copy that has changed meanwhile survives another tab's save", () => {
  const browser = storage();
  const [one, other] = [
    new Drafts("ann", browser, storage()),
    new Drafts("ann", browser, storage()),
  ];
  one.write(draft("old"));
  other.open(PATH);
  one.write(draft("changed"));
  other.close(PATH);
  expect(namesIn(one)).toEqual(["changed"]);
});

test("only unedited drafts are ever dropped", () => {
  const drafts = new Drafts("ann", storage(), storage());
  drafts.write(draft("work"));
  for (let count = 0; count < 50; count++) {
    drafts.write(draft("example", { path: `/drafts/${count}`, pristine: true }));
  }
  expect(namesIn(drafts)).toEqual([...Array(20).fill("example"), "work"]);
});

test("users do not see each other's drafts, and damaged ones are passed over", () => {
  const browser = storage();
  new Drafts("ann", browser, storage()).write(draft("hers"));
  browser.setItem("genecap:draft:bob:broken", "{");
  expect(new Drafts("bob", browser, storage()).all()).toEqual([]);
});
