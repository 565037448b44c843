import fc from "fast-check";
import { expect, test } from "vitest";
import { extractText, PDDoc, PDOCConfig, PDOCContext, PDOCG, PDOCMD, renderPage, thumbnail } from "../../../src/index";
import { ResourceImporter } from "../../../src/pd/assemble/resource-importer";
import { layerOf } from "../../../src/pd/layer/pd-ocmd";
import { errorCode, pagePdf } from "../../support/pdf";

function withGroups(states) {
  const doc = PDDoc.create();
  doc.addPage();
  return { doc, groups: states.map((visible, i) => PDOCG.create(doc, `L${i}`, { visible })) };
}

/** A page that is black, with a word, in layer 5. */
const open = (config, objects = {}) =>
  PDDoc.open(
    pagePdf("/OC /A BDC 0 0 100 100 re f BT /F 9 Tf 9 9 Td (word) Tj ET EMC", {
      resources: "/Properties<</A 5 0 R>> /Font<</F<</Type/Font /Subtype/Type1 /BaseFont/Helvetica>>>>",
      catalog: `/OCProperties<</OCGs[5 0 R 6 0 R] ${config}>>`,
      objects: { 5: "<</Type/OCG /Name(A)>>", 6: "<</Type/OCG /Name(B) /Intent[/View/Design]>>", ...objects },
    }),
  );
const outline = (items) =>
  items.map(({ group, label, children }) => [group?.name ?? `"${label}"`, ...outline(children ?? [])]);

test("new layers survive saving", () => {
  const { doc, groups } = withGroups([true, false]);
  groups[0].name = "Слой";
  groups[1].locked = true;
  const saved = PDDoc.open(doc.save());
  expect(PDOCG.allIn(saved).map((group) => [group.name, group.visible, group.locked, group.intents])).toEqual([
    ["Слой", true, false, ["View"]],
    ["L1", false, true, ["View"]],
  ]);
  expect(outline(PDOCConfig.defaultOf(saved).order)).toEqual([["Слой"], ["L1"]]);
});

test("reading a document without layers changes nothing", () => {
  const doc = PDDoc.open(pagePdf(""));
  expect([PDOCG.allIn(doc), PDOCConfig.allIn(doc), PDOCConfig.defaultOf(doc)]).toEqual([[], [], undefined]);
  expect(new PDOCContext(doc).makeVisible([])).toBe(true);
  expect(doc.cos.isModified).toBe(false);
});

test("a new layer shows where the base state is off", () => {
  expect(PDOCG.create(open("/D<</BaseState/OFF>>"), "C").visible).toBe(true);
});

test("turning a layer on overrules its view state, in that configuration alone", () => {
  const doc = open("/D<<>> /Configs[<</Name(Other)>>]", {
    5: "<</Type/OCG /Name(A) /Usage<</View<</ViewState/OFF>>>>>>",
  });
  const [a] = PDOCG.allIn(doc);
  a.visible = true;
  expect(PDOCConfig.allIn(doc).map((config) => config.isOn(a))).toEqual([true, false]);
  expect(renderPage(doc.getPage(0)).data[0]).toBe(0);
});

test("configurations inherit states, order and radio groups", () => {
  const doc = open(
    "/D<</OFF[5 0 R] /RBGroups[[5 0 R 6 0 R]] /Order[[(Head) 5 0 R [6 0 R]] 7 0 R]>> /Configs[<</BaseState/Unchanged>>]",
    { 7: "[7 0 R]" },
  );
  const [a, b] = PDOCG.allIn(doc);
  for (const config of [PDOCConfig.allIn(doc)[1], PDOCConfig.create(doc, "New")]) {
    expect([config.isOn(a), config.isOn(b)]).toEqual([false, true]);
    config.setOn(a, true);
    expect([config.isOn(a), config.isOn(b), a.visible]).toEqual([true, false, false]);
    config.order = [...config.order, { group: b }];
    expect(outline(config.order)).toEqual([['"Head"', ["A", ["B"]]], ["B"]]);
  }
});

test("a context steers drawing and text, and leaves the document alone", () => {
  const doc = open("/D<</OFF[5 0 R] /RBGroups[[5 0 R 6 0 R]]>>");
  const page = doc.getPage(0);
  const [a, b] = PDOCG.allIn(doc);
  const layers = new PDOCContext(doc);
  const shown = () => [renderPage(page, { layers }).data[0], extractText(page, { layers }).trim(), layers.isVisible(b)];
  expect(shown()).toEqual([255, "", true]);
  layers.toggle(a);
  expect(shown()).toEqual([0, "word", false]);
  expect(thumbnail(doc, { layers })).toEqual(thumbnail(doc, { layers: { A: true } }));
  expect(doc.cos.isModified).toBe(false);
  expect([layers.isVisible(PDOCG.create(doc, "C", { visible: false })), layers.isVisible(a)]).toEqual([false, true]);
  expect(errorCode(() => renderPage(open("/D<<>>").getPage(0), { layers }))).toBe("wrong-document");
});

test("a copied membership dictionary brings its groups", () => {
  const { doc, groups } = withGroups([true, true]);
  const rule = PDOCMD.create(doc, { expression: ["or", groups[0], ["not", groups[1]]] });
  const other = PDDoc.create();
  const importer = ResourceImporter.between(other.cos, doc.cos);
  importer.copy(rule.cos.toSlot());
  importer.finish();
  importer.finish();
  const copy = importer.copyOf(rule.cos.toSlot());
  const [a, b, ...rest] = PDOCG.allIn(other);
  expect([a.name, b.name, rest]).toEqual(["L0", "L1", []]);
  const [or, first, [not, second]] = (layerOf(other, copy) as PDOCMD).expression as [string, PDOCG, [string, PDOCG]];
  expect([or, first.name, not, second.name]).toEqual(["or", "L0", "not", "L1"]);
  expect(layerOf(other, a.cos)).toBeInstanceOf(PDOCG);
});

test("bad arguments are refused", () => {
  const { doc, groups } = withGroups([true]);
  const bad = (value) => value;
  for (const call of [
    () => PDOCG.create(doc, bad(5)),
    () => PDOCG.allIn(bad(doc.cos)),
    () => PDOCMD.create(doc, bad({})),
    () => PDOCMD.create(doc, { groups, policy: bad("AllOn") }),
    () => PDOCMD.create(doc, { expression: ["not", groups[0], groups[0]] }),
    () => new PDOCContext(doc).setOn(groups[0], bad("on")),
    () => new PDOCContext(doc).makeVisible(bad(groups[0])),
  ])
    expect(errorCode(call)).toBe("invalid-argument");
  expect(errorCode(() => PDOCMD.create(PDDoc.create(), { groups }))).toBe("wrong-document");
});

test("makeVisible changes as few states as trying them all does", () => {
  const index = fc.nat(4);
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      index,
      fc.tuple(fc.constant("not"), tie("term")),
      fc.tuple(fc.constantFrom("and", "or"), tie("term"), tie("term")),
    ),
  }));
  const policy = fc.record({
    policy: fc.constantFrom("allOn", "anyOn", "anyOff", "allOff"),
    indices: fc.array(index, { minLength: 1, maxLength: 3 }),
  });
  const holds = (rule, bits) => {
    if (typeof rule === "number") return ((bits >> rule) & 1) === 1;
    if (rule.policy) {
      const fits = (i) => holds(i, bits) === rule.policy.endsWith("On");
      return rule.policy.startsWith("all") ? rule.indices.every(fits) : rule.indices.some(fits);
    }
    const [a, b] = rule.slice(1).map((operand) => holds(operand, bits));
    return rule[0] === "not" ? !a : rule[0] === "and" ? a && b : a || b;
  };
  const ones = (bits) => bits.toString(2).replaceAll("0", "").length;
  const allowed = Array.from({ length: 32 }, (_, bits) => bits).filter((bits) => ones(bits & 7) <= 1);
  fc.assert(
    fc.property(fc.constantFrom(...allowed), fc.array(fc.oneof(term, policy), { maxLength: 4 }), (start, rules) => {
      const { doc, groups } = withGroups([0, 1, 2, 3, 4].map((i) => holds(i, start)));
      PDOCConfig.defaultOf(doc).radioGroups = [groups.slice(0, 3)];
      const build = (rule) => (typeof rule === "number" ? groups[rule] : [rule[0], ...rule.slice(1).map(build)]);
      const layerFor = (rule) => {
        if (typeof rule === "number") return groups[rule];
        const { policy, indices } = rule;
        return PDOCMD.create(doc, policy ? { policy, groups: indices.map(build) } : { expression: build(rule) });
      };
      const context = new PDOCContext(doc);
      const answers = allowed.filter((bits) => rules.every((rule) => holds(rule, bits)));
      expect(context.makeVisible(rules.map(layerFor))).toBe(answers.length > 0);
      const end = groups.reduce((bits, group, i) => bits | (Number(context.isVisible(group)) << i), 0);
      expect(answers.length > 0 ? answers : [start]).toContain(end);
      if (answers.length > 0) expect(ones(end ^ start)).toBe(Math.min(...answers.map((bits) => ones(bits ^ start))));
    }),
    { numRuns: 1000 },
  );
});

test("makeVisible copes with many groups, and gives up on a hopeless tangle", () => {
  const { doc, groups } = withGroups(new Array(200).fill(true));
  const context = new PDOCContext(doc);
  const pairs = groups
    .slice(100)
    .map((group, i) => PDOCMD.create(doc, { groups: [group, groups[i]], policy: "anyOff" }));
  const never = PDOCMD.create(doc, { expression: ["and", groups[99], ["not", groups[99]]] });
  expect(context.makeVisible([...pairs, never])).toBe(false);
  expect(groups.every((group) => context.isVisible(group))).toBe(true);
  expect(context.makeVisible([PDOCMD.create(doc, { groups, policy: "allOff" })])).toBe(true);
  expect(groups.some((group) => context.isVisible(group))).toBe(false);
});
