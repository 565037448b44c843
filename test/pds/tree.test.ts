import fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkTags,
  drawText,
  markAsArtifact,
  PDDoc,
  PDEContent,
  PDSAttrObj,
  PDSElement,
  PDSMarkedContent,
  PDSTreeRoot,
  replaceText,
  searchText,
} from "../../src/index";
import { HELVETICA, look, pageOf } from "../pdfedit/support";
import { errorCode, stream } from "../support/pdf";
import "../support/seed";
import { byType, expectConsistent, resaved, taggedReport, typesOf } from "./support";

const TWO_LINES =
  "/P<</MCID 0>>BDC BT /F 10 Tf 5 80 Td (one) Tj ET EMC /P<</MCID 1>>BDC BT /F 10 Tf 5 60 Td (two) Tj ET EMC";
const taggedPage = (objects, content = TWO_LINES, parts = {}) =>
  pageOf(content, { catalog: "/StructTreeRoot 5 0 R", objects, ...parts });

test("a document is tagged as it is drawn, and reads back", () => {
  const doc = resaved(taggedReport());
  expectConsistent(doc);
  expect(checkTags(doc)).toEqual([]);
  expect(typesOf(doc)).toBe("Document H1 P Link L LI Lbl LBody LI Lbl LBody Table TR TH TR TD TD Figure");
  const root = PDSTreeRoot.of(doc);
  const [[link], [figure]] = [byType(doc, "Link"), byType(doc, "Figure")];
  expect([link.text, link.parent.text, link.firstPage.index, link.kids.map(({ kind }) => kind)]).toEqual([
    "the site",
    "See the site",
    0,
    ["content", "object"],
  ]);
  expect(figure.areas.map(({ rect }) => rect)).toEqual([[20, 100, 60, 140]]);
  const content = PDEContent.fromPage(doc.getPage(0));
  expect(figure.contentIn(content).map((each) => each.content.at(0).type)).toEqual(["image"]);
  expect(root.parentOf(content.elementAt(30, 110))).toBe(figure);
  expect(root.parentOf(doc.getPage(0).annotations.at(0))).toBe(link);
  expect(root.parentOf(PDSMarkedContent.create(doc.getPage(0), 0))).toBe(root.getElementById("title"));
});

test("text follows the tags, not the page", () => {
  const page = taggedPage({
    5: "<</K[6 0 R 7 0 R]>>",
    6: "<</S/P/Pg 3 0 R/K 1>>",
    7: "<</S/P/Pg 3 0 R/K 0/ActualText(1)>>",
  });
  expect(PDSTreeRoot.of(page.doc).text).toBe("two\n1");
});

test("types resolve through role maps and namespaces", () => {
  const page = taggedPage({
    5: "<</RoleMap<</A/B/B/H1/X/Y/Y/X>>/K[<</S/A>><</S/X>><</S/A/NS 6 0 R>><</S/Aside/NS 7 0 R>><</S/Art/NS 7 0 R>><</S/mi/NS<</NS(http://www.w3.org/1998/Math/MathML)>>>>]>>",
    6: "<</NS(urn:own)/RoleMapNS<</A[/Title 7 0 R]>>>>",
    7: "<</NS(http://iso.org/pdf2/ssn)>>",
  });
  const root = PDSTreeRoot.of(page.doc);
  expect(root.kids.map(({ standardType }) => standardType)).toEqual([
    "H1",
    undefined,
    "Title",
    "Aside",
    undefined,
    "mi",
  ]);
  const { roleMap } = root;
  expect([roleMap.maps("A", "H1"), roleMap.maps("X", "P"), errorCode(() => roleMap.set("H1", "A"))]).toEqual([
    true,
    false,
    "invalid-argument",
  ]);
  roleMap.delete("B", { relink: true });
  roleMap.deleteRole("X");
  expect([...roleMap]).toEqual([
    ["A", "H1"],
    ["X", "Y"],
  ]);
  root.add("Em", { namespace: "http://iso.org/pdf2/ssn" });
  expect([
    page.doc.version,
    resaved(page.doc).cos.root.getDict("StructTreeRoot").getArray("Namespaces").length,
  ]).toEqual(["2.0", 1]);
});

test("a cyclic, dangling tree with no links upwards is walked with warnings, and mended by the first edit", () => {
  const page = taggedPage({
    5: "<</K 6 0 R>>",
    6: "<</S/Sect/Pg 3 0 R/K[7 0 R 99 0 R <</S/P/K[1 1]/ID(a)>>]>>",
    7: "<</S/P/K[0 6 0 R]/ID(a)>>",
  });
  const root = PDSTreeRoot.of(page.doc);
  expect([typesOf(page.doc), root.parentOf(PDSMarkedContent.create(page, 0)).parent.type]).toEqual([
    "Sect P P",
    "Sect",
  ]);
  expect(page.doc.warnings.filter(({ code }) => code === "bad-structure")).toHaveLength(2);
  expect(page.doc.cos.isModified).toBe(false);
  expect(new Set(checkTags(page.doc).map(({ code }) => code))).toEqual(
    new Set(["no-language", "no-title", "not-tagged", "broken-tree", "broken-parent-tree", "duplicate-id"]),
  );
  root.add("P");
  expectConsistent(resaved(page.doc));
  expect(root.text).toBe("one\ntwo");
});

test("kids of each kind are moved, replaced and removed", () => {
  const doc = taggedReport();
  const root = PDSTreeRoot.of(doc);
  const [[heading], [link], [table], [body]] = ["H1", "Link", "Table", "Document"].map((type) => byType(doc, type));
  heading.insertKid(link.kids[0], 0);
  heading.insertKid(link.kids[0]);
  expect([heading.text, link.kids.length]).toEqual(["the site Title One", 0]);
  table.remove();
  expect([root.getElementById("head"), table.parent, checkTags(doc).map(({ code }) => code)]).toEqual([
    undefined,
    undefined,
    ["untagged-content"],
  ]);
  expectConsistent(doc);
  body.replaceKid(link.parent, table);
  expect(root.getElementById("head").text).toBe("Head");
  expectConsistent(resaved(doc));
  const refused = [
    () => table.insertKid(body),
    () => root.insertKid(heading.kids[0]),
    () => body.insertKid(table, 99),
    () => body.add("P", { id: "head" }),
    () => body.add(""),
  ];
  expect(refused.map(errorCode)).toEqual(refused.map(() => "invalid-argument"));
  expect(errorCode(() => body.insertKid(PDSElement.create(PDDoc.create(), "P")))).toBe("wrong-document");
});

test("attributes, classes and revisions", () => {
  const page = taggedPage({
    5: "<</ClassMap<</Wide<</O/Table/ColSpan 3>>>>/K[6 0 R 7 0 R]>>",
    6: "<</S/TD/P 5 0 R/R 2/A[8 0 R 1]/C[/Wide 2]>>",
    7: "<</S/TD/P 5 0 R/A 8 0 R>>",
    8: "<</O/Layout/Width 5>>",
  });
  const root = PDSTreeRoot.of(page.doc);
  const [first, second] = root.kids;
  expect([first.attributes[0].revision, first.classes, first.getAttribute("ColSpan").value]).toEqual([
    1,
    [{ name: "Wide", revision: 2 }],
    3,
  ]);
  first.setAttribute("Layout", "Placement", "Block");
  first.setAttribute("Table", "ColSpan", 2);
  expect([
    first.getAttribute("Placement").type,
    first.getAttribute("Width").value,
    first.getAttribute("ColSpan").value,
    second.getAttribute("Placement"),
  ]).toEqual(["name", 5, 2, undefined]);
  expect(first.attributes.map(({ owner, revision }) => [owner, revision])).toEqual([
    ["Layout", 2],
    ["Table", 2],
  ]);
  first.removeAttributes(first.attributes[1]);
  root.classMap.add("Wide", PDSAttrObj.create("List", { ListNumbering: "Disc" }));
  root.classMap.remove(root.classMap.get("Wide")[0]);
  second.addClass("Wide");
  first.removeClass("Wide");
  expect([first.getAttribute("ColSpan"), first.classes, second.getAttribute("ListNumbering", "List").value]).toEqual([
    undefined,
    [],
    "Disc",
  ]);
});

test("user properties, and their XML", () => {
  const doc = PDDoc.create();
  const root = PDSTreeRoot.create(doc);
  const machine = root.add("Figure", { title: "Pump" });
  const bolt = machine.add("Div").add("Figure");
  root.classMap.add("Steel", PDSAttrObj.create("UserProperties", { P: [{ N: "Material", V: "steel" }] }));
  machine.setUserProperty("Price", 5, { formatted: "<5 €>" });
  machine.setUserProperty("Key", true, { hidden: true });
  bolt.addClass("Steel");
  expect([root.hasUserProperties, machine.userProperties.map(({ value }) => value)]).toEqual([true, [5, true]]);
  const compact = (options?) =>
    root
      .exportUserProperties(options)
      .replace(/\n */g, "")
      .replace(/^<\?.*\?>/, "");
  expect(compact()).toBe(
    '<UserProperties><Element type="Figure" name="Pump"><Property name="Price">&lt;5 €&gt;</Property><Element type="Figure"><Property name="Material">steel</Property></Element></Element></UserProperties>',
  );
  expect(compact({ hidden: true, flattenClasses: false, labels: { property: "P" } })).toContain(
    '<P name="Key">true</P><Element type="Figure"><Class name="Steel"/></Element></Element><Classes><Class name="Steel"><P name="Material">steel</P></Class></Classes>',
  );
  expect(errorCode(() => compact({ labels: { root: "a><b" } }))).toBe("invalid-argument");
});

test("existing content is tagged, in a form too, and the rest marked as an artifact", () => {
  const form = stream(`/Subtype/Form/BBox[0 0 99 99]/Resources<<${HELVETICA}>>`, "BT /F 10 Tf 5 30 Td (inner) Tj ET");
  const page = pageOf("BT /F 10 Tf 5 80 Td (outer) Tj ET /X Do 0 0 9 9 re f", {
    resources: `${HELVETICA}/XObject<</X 5 0 R>>`,
    objects: { 5: form },
  });
  const before = look(page).data;
  const root = PDSTreeRoot.create(page.doc, { language: "en", title: "T" });
  const content = PDEContent.fromPage(page);
  const [text, inner, square] = content;
  root.add("H1").tag(inner.content);
  root.add("P").tag(text);
  markAsArtifact(square, { subtype: "Footer" });
  content.writeTo(page);
  content.writeTo(page);
  const saved = resaved(page.doc);
  expectConsistent(saved);
  expect([PDSTreeRoot.of(saved).text, checkTags(saved), look(saved.getPage(0)).data]).toEqual([
    "inner\nouter",
    [],
    before,
  ]);
  replaceText(searchText(saved, "inner"), "changed");
  expectConsistent(resaved(saved));
  expect(PDSTreeRoot.of(saved).text).toBe("changed\nouter");
});

test("content in an appearance stream is tagged", () => {
  const doc = taggedReport();
  const page = doc.getPage(0);
  const note = page.annotations.add({ subtype: "FreeText", rect: [100, 50, 200, 80], contents: "aside" });
  const appearance = note.cos.getDict("AP").getStream("N");
  const content = PDEContent.fromForm(doc, appearance);
  const element = PDSTreeRoot.of(doc).add("Note");
  const [mark] = element.tag(content);
  content.writeTo(appearance);
  element.insertKid(PDSMarkedContent.create(page, mark.mcid, { stream: appearance, owner: note.cos }));
  expectConsistent(resaved(doc));
  expect([element.kids.length, element.text]).toEqual([1, "aside"]);
});

test("tagging the middle of a sequence cuts it in two", () => {
  const page = taggedPage(
    { 5: "<</K 6 0 R>>", 6: "<</S/P/Pg 3 0 R/K 0>>" },
    "/P<</MCID 0>>BDC /F 10 Tf BT 5 80 Td (a) Tj ET BT 5 60 Td (b) Tj ET BT 5 40 Td (c) Tj ET EMC",
  );
  const root = PDSTreeRoot.create(page.doc);
  const content = PDEContent.fromPage(page);
  root.add("H1").tag(content.at(0).content.at(1));
  content.writeTo(page);
  expectConsistent(page.doc);
  expect([root.text, Array.from(PDEContent.fromPage(page), ({ tag }) => tag)]).toEqual(["a c\nb", ["P", "H1", "P"]]);
});

test("random edits, page moves and saves leave the parent tree right in both directions", () => {
  const elements = (doc) => [...PDSTreeRoot.of(doc).descendants()];
  const pick = (list, number) => list[number % list.length];
  let serial = 0;
  const edits = [
    (doc, a, b) =>
      drawText(pick(doc.pages, a), "x", {
        tag: pick([PDSTreeRoot.of(doc), ...elements(doc)], b).add("Span", { id: `id${serial++}` }),
      }),
    (doc, a, b) => errorCode(() => pick(elements(doc), a)?.insertKid(pick(pick(elements(doc), b).kids, a), 0)),
    (doc, a) => pick(elements(doc), a)?.removeKid(pick(pick(elements(doc), a).kids, a) ?? PDSElement.create(doc, "P")),
    (doc, a, b) => {
      const element = pick(elements(doc), a);
      element?.remove();
      if (element) pick([PDSTreeRoot.of(doc), ...elements(doc)], b).insertKid(element);
    },
    (doc, a, b) => doc.movePages(a % doc.numPages, b % doc.numPages),
    (doc, a) => doc.numPages > 1 && doc.deletePages(a % doc.numPages),
    (doc, a, b) => doc.insertPages(a % (doc.numPages + 1), doc, { pages: [b % doc.numPages] }),
    (doc, a) => doc.insertPages(a % (doc.numPages + 1), taggedReport()),
    (doc, a, b) => doc.replacePages(a % doc.numPages, doc, { pages: [b % doc.numPages] }),
    (doc, a, b) => {
      const [from, to] = [pick(doc.pages, a), pick(doc.pages, b)];
      const content = PDEContent.fromPage(from);
      const moved = new PDEContent(content.length > 0 ? [content.at(b % content.length)] : []);
      content.writeTo(from);
      if (a % 2 === 0) moved.addTo(to);
    },
    (doc, a, b) => {
      const content = PDEContent.fromPage(pick(doc.pages, a));
      const element = pick([...content.descendants()], b);
      if (element && a % 3 === 0) markAsArtifact(element);
      else if (element) pick(elements(doc), a)?.tag(element);
      content.writeTo(pick(doc.pages, a));
    },
    (doc, a, b) => pick(doc.pages, a).annotations.at(0)?.[b % 2 ? "remove" : "flatten"](),
  ];
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(edits.length + 1), fc.nat(99), fc.nat(99)), { minLength: 4, maxLength: 12 }),
      (steps) => {
        let doc = resaved(taggedReport());
        for (const [kind, a, b] of steps) {
          if (kind < edits.length) edits[kind](doc, a, b);
          else doc = resaved(doc, { incremental: kind === edits.length });
          expectConsistent(doc);
        }
      },
    ),
    { numRuns: 100 },
  );
});
