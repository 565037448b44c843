import fc from "fast-check";
import { expect, test } from "vitest";
import "../../support/seed";
import { errorCode, reopened } from "../../support/pdf";
import { blank, syntax, written } from "./documents";

const titles = (bookmarks) => [...bookmarks].map((bookmark) => bookmark.title);

/** Reads the outline by its raw links, and checks each link and count against ISO 32000-2, tables 150 and 151. */
function audit(node) {
  const children = [];
  let previous: unknown;
  let rows = 0;
  for (let item = node.getDict("First"); item; item = item.getDict("Next")) {
    expect(item.isIndirect && item.getDict("Parent") === node && item.getDict("Prev") === previous).toBe(true);
    children.push({ title: item.getText("Title"), children: audit(item) });
    rows += 1 + Math.max(0, item.getNumber("Count") ?? 0);
    previous = item;
  }
  expect(node.getDict("Last") === previous).toBe(true);
  expect(Math.abs(node.getNumber("Count") ?? 0)).toBe(rows);
  return children;
}

test("a bookmark's properties are saved", () => {
  const doc = blank();
  const part = doc.bookmarks.add({ title: "Глава (1)", destination: 1, color: "#f00", bold: true, isOpen: true });
  part.add({ title: "Site", action: { type: "URI", uri: "https://example.com/" }, italic: true });
  expect(syntax(part.cos.get("Dest"))).toBe("[R /XYZ 0 300 null]");
  expect([part.cos.getNumber("F"), part.cos.getNumber("Count")]).toEqual([2, 1]);
  const [first, second] = reopened(doc).bookmarks.descendants();
  expect(first).toMatchObject({ title: "Глава (1)", color: [1, 0, 0], bold: true, italic: false, isOpen: true });
  expect([first.destination.pageIndex, first.parent]).toEqual([1, undefined]);
  expect([second.parent.title, second.action.data.uri, second.italic]).toEqual([
    "Глава (1)",
    "https://example.com/",
    true,
  ]);
});

test("a destination and an action replace each other", () => {
  const bookmark = blank().bookmarks.add({ title: "A", destination: 0 });
  bookmark.action = { type: "GoTo", destination: 2 };
  expect([bookmark.cos.has("Dest"), bookmark.destination.pageIndex]).toEqual([false, 2]);
  bookmark.destination = undefined;
  expect(bookmark.action).toBeUndefined();
});

test("any edits keep the links and counts right", () => {
  const step = fc.tuple(fc.constantFrom("add", "add", "move", "remove", "toggle"), fc.nat(), fc.nat(), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), (steps) => {
      const doc = blank(1);
      const root = { view: doc.bookmarks, children: [] };
      const under = (node) => [node, ...node.children.flatMap(under)];
      doc.bookmarks.add({ title: "gone" }).remove();
      for (const [serial, [kind, a, b, c]] of steps.entries()) {
        const nodes = under(root);
        const node = nodes[a % nodes.length];
        if (kind === "add") {
          const [index, title, isOpen] = [b % (node.children.length + 1), `${serial}`, c % 2 === 0];
          const view = node.view.add({ title, isOpen }, index);
          node.children.splice(index, 0, { view, title, isOpen, parent: node, children: [] });
        } else if (node !== root && kind === "toggle") node.view.isOpen = node.isOpen = !node.isOpen;
        else if (node !== root) {
          node.parent.children.splice(node.parent.children.indexOf(node), 1);
          const parents = under(root);
          node.parent = parents[b % parents.length];
          const index = c % (node.parent.children.length + 1);
          if (kind === "remove") node.view.remove();
          else {
            node.view.moveTo(node.parent.view, index);
            node.parent.children.splice(index, 0, node);
          }
        }
      }
      const shape = (node) => node.children.map((child) => ({ title: child.title, children: shape(child) }));
      expect(audit(doc.bookmarks.cos)).toEqual(shape(root));
      for (const node of under(root).slice(1)) expect(node.view.isOpen).toBe(node.isOpen);
    }),
  );
});

test("a circle is read once, with a warning, and the first edit mends it", () => {
  const doc = written("/Outlines 5 0 R", {
    5: "<</First 6 0 R /Count 99>>",
    6: "<</Title(A) /Next 7 0 R /First 7 0 R>>",
    7: "<</Title(B) /Next 6 0 R /First <</Title(C) /Next 3 0 R /First 5 0 R>> /Count 7>>",
  });
  expect(titles(doc.bookmarks.descendants())).toEqual(["A", "B", "C"]);
  expect([doc.warnings[0].code, doc.cos.isModified]).toEqual(["bad-bookmark", false]);
  doc.bookmarks.add({ title: "D" }, 1);
  expect(audit(doc.bookmarks.cos).map(({ title }) => title)).toEqual(["A", "D", "B"]);
  expect(doc.bookmarks.cos.getNumber("Count")).toBe(4);
  expect(doc.getPage(0).cos.getDict("Parent").getName("Type")).toBe("Pages");
});

test("items past a broken /Next are found from /Last", () => {
  const doc = written("/Outlines 5 0 R", {
    5: "<</First 6 0 R /Last 8 0 R>>",
    6: "<</Title(A) /Parent 5 0 R /Next 99 0 R>>",
    7: "<</Title(B) /Parent 5 0 R /Prev 99 0 R /Next 8 0 R>>",
    8: "<</Title(C) /Parent 5 0 R /Prev 7 0 R>>",
  });
  expect(titles(doc.bookmarks)).toEqual(["A", "B", "C"]);
});

test("an edit at the Cos level is seen", () => {
  const doc = blank();
  const [a, b] = ["A", "B", "C"].map((title) => doc.bookmarks.add({ title }));
  b.cos.set("Next", a.cos);
  expect(titles(doc.bookmarks)).toEqual(["A", "B", "C"]);
  doc.cos.delete(b.cos);
  expect(titles(doc.bookmarks)).toEqual(["A", "C"]);
});

test("long lists and deep trees", () => {
  const doc = blank(1);
  for (let i = 0; i < 20000; i++) doc.bookmarks.add({ title: "wide" }, i % 2 ? undefined : 0);
  let parent = doc.bookmarks;
  for (let i = 0; i < 20000; i++) parent = parent.add({ title: "deep" });
  expect(doc.bookmarks.cos.getNumber("Count")).toBe(20001);
  expect([...doc.bookmarks.descendants()].length).toBe(40000);
  doc.bookmarks.clear();
  expect([[...doc.bookmarks], doc.cos.root.has("Outlines")]).toEqual([[], false]);
});

test("refused calls change nothing", () => {
  const doc = written("");
  const bad = [{}, { title: "A", page: 1 }, { title: "A", destination: 0.5 }, { title: "A", isOpen: 1 }];
  for (const options of bad) expect(errorCode(() => doc.bookmarks.add(options))).toBe("invalid-argument");
  expect(errorCode(() => doc.bookmarks.add({ title: "A" }, 1))).toBe("invalid-argument");
  expect(doc.cos.isModified).toBe(false);
  const parent = doc.bookmarks.add({ title: "A" });
  const child = parent.add({ title: "B" });
  expect(errorCode(() => parent.moveTo(child))).toBe("invalid-argument");
  expect(errorCode(() => child.moveTo(parent, 1))).toBe("invalid-argument");
  expect(errorCode(() => child.moveTo(blank().bookmarks))).toBe("wrong-document");
  parent.remove();
  expect(errorCode(() => child.add({ title: "C" }))).toBe("invalid-argument");
});
