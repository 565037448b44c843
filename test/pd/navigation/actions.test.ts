import { expect, test } from "vitest";
import { PDAction, PDTriggers } from "../../../src/index";
import { errorCode, reopened, stream } from "../../support/pdf";
import { blank, syntax, written } from "./documents";

const doc = blank();
const object = doc.cos.add({ Marker: 1 });
const sound = doc.cos.createStream(new Uint8Array(1));
const FILE = "/F <</Type /Filespec /F (a.pdf) /UF (a.pdf)>>";

// The entries are those of ISO 32000-2, 12.6.4 and 12.7.6.
test.each([
  [{ type: "GoToDp", part: object }, "/Dp R"],
  [
    { type: "Launch", windows: { file: "a.exe", parameters: "-x" }, newWindow: true },
    "/Win <</F (a.exe) /P (-x)>> /NewWindow true",
  ],
  [{ type: "Thread", thread: "Story", bead: 2 }, "/D (Story) /B 2"],
  [{ type: "URI", uri: "https://example.com/?a=(1)", isMap: true }, "/URI (https://example.com/?a=(1)) /IsMap true"],
  [{ type: "Sound", sound, volume: 0.5, mix: true }, "/Sound R /Volume 0.5 /Mix true"],
  [{ type: "Movie", title: "Clip", operation: "Pause" }, "/T (Clip) /Operation /Pause"],
  [{ type: "Hide", targets: ["a.b", object], hide: false }, "/T [(a.b) R] /H false"],
  [{ type: "Named", name: "NextPage" }, "/N /NextPage"],
  [
    { type: "SubmitForm", url: "https://example.com/", fields: ["a"], flags: { xfdf: true, embedForm: true } },
    "/F <</FS /URL /F (https://example.com/)>> /Fields [(a)] /Flags 8224",
  ],
  [{ type: "ResetForm", fields: [object], exclude: true }, "/Fields [R] /Flags 1"],
  [
    { type: "SetOCGState", changes: [{ state: "Toggle", layers: [object] }], preserveRadioGroups: false },
    "/State [/Toggle R] /PreserveRB false",
  ],
  [{ type: "Rendition", operation: "play", rendition: object, annotation: object }, "/OP 0 /R R /AN R"],
  [{ type: "Trans", style: "Fly", duration: 2, direction: "None" }, "/Trans <</S /Fly /D 2 /Di /None>>"],
  [{ type: "GoTo3DView", annotation: object, view: { relative: "N" } }, "/TA R /V /N"],
  [{ type: "JavaScript", script: "app.alert('世')" }, "/JS (app.alert('世'))"],
  [
    { type: "RichMediaExecute", annotation: object, command: "go", args: [1, "a"] },
    "/TA R /CMD <</C (go) /A [1 (a)]>>",
  ],
])("action %# is written and read back", (options, entries) => {
  const action = PDAction.create(doc, options);
  expect(syntax(action.cos)).toBe(`<</S /${options.type} ${entries}>>`);
  expect(action.data).toMatchObject(options);
  expect(syntax(PDAction.create(doc, action.data).cos.get("S"))).toBe(`/${options.type}`);
});

test("actions that lead to other files", () => {
  const remote = PDAction.create(doc, { type: "GoToR", file: "a.pdf", destination: { page: 9, fit: "FitH", top: 3 } });
  expect(syntax(remote.cos)).toBe(`<</S /GoToR ${FILE} /D [9 /FitH 3]>>`);
  expect(remote.data.destination).toMatchObject({ isRemote: true, pageIndex: 9, page: undefined, top: 3 });
  expect(syntax(PDAction.create(doc, remote.data).cos)).toBe(syntax(remote.cos));
  const target = [{ relation: "parent" }, { relation: "child", name: "b.pdf" }];
  const embedded = PDAction.create(doc, { type: "GoToE", destination: "Intro", target });
  expect(syntax(embedded.cos)).toBe("<</S /GoToE /D (Intro) /T <</R /P /T <</R /C /N (b.pdf)>>>>>>");
  expect(embedded.data).toMatchObject({ target, destination: { name: "Intro" } });
  expect(PDAction.create(doc, { type: "ImportData", file: "a.pdf" }).data.file.path).toBe("a.pdf");
});

test("a URI is stored as ASCII", () => {
  expect(PDAction.create(doc, { type: "URI", uri: "https://example.com/é x%20" }).data.uri).toBe(
    "https://example.com/%C3%A9%20x%20",
  );
});

test("`sequence` goes depth first, and ends in a circle", () => {
  const file = written("/OpenAction 5 0 R", {
    5: "<</S/Named /N/A /Next[6 0 R 7 <</S/Acme>>]>>",
    6: "<</S/JavaScript /JS 7 0 R /Next[8 0 R 5 0 R]>>",
    7: stream("", "\xfe\xff\x00x"),
    8: "<</S/GoToE /T 9 0 R>>",
    9: "<</R/P /T 9 0 R>>",
  });
  expect([...file.viewerPreferences.openAction.sequence()].map(({ data }) => data)).toEqual([
    { type: "Named", name: "A" },
    { type: "JavaScript", script: "x" },
    { type: "GoToE", target: [{ relation: "parent" }] },
    { type: "Unknown" },
  ]);
});

test("bad actions are refused", () => {
  const file = written("");
  const circle = { type: "Named", name: "A", next: [] };
  circle.next.push(circle);
  const types = ["GoTo", "GoToR", "GoToE", "GoToDp", "Launch", "Thread", "URI", "Sound", "Movie", "Hide", "Named"];
  types.push("SubmitForm", "ImportData", "SetOCGState", "Rendition", "GoTo3DView", "JavaScript", "toString");
  for (const bad of [null, circle, { type: "URI", url: "a" }, ...types.map((type) => ({ type }))]) {
    expect(errorCode(() => PDAction.create(file, bad))).toBe("invalid-argument");
  }
  expect(errorCode(() => PDAction.create(file, { type: "Hide", targets: [object] }))).toBe("wrong-document");
  expect(file.cos.isModified).toBe(false);
});

test("triggers of a page, an annotation and a document", () => {
  const file = blank(1);
  const page = file.getPage(0);
  const script = { type: "JavaScript", script: "1" };
  PDTriggers.of(page).set("close", script);
  PDTriggers.of(page.annotations.add({ subtype: "Link", rect: [0, 0, 9, 9] })).set("mouseEnter", script);
  PDTriggers.of(file).set("willPrint", script);
  const saved = reopened(file);
  const owners = [saved.getPage(0), saved.getPage(0).annotations.at(0), saved].map((owner) => PDTriggers.of(owner));
  expect(owners.map(({ cos }) => cos.keys())).toEqual([["C"], ["E"], ["WP"]]);
  expect([...owners[2]].map(([name, { data }]) => [name, data])).toEqual([["willPrint", script]]);
  expect(errorCode(() => owners[2].set("didSave", { type: "Named", name: "A" }))).toBe("invalid-argument");
  expect(errorCode(() => owners[0].get("willPrint"))).toBe("invalid-argument");
  expect([owners[0].delete("close"), owners[0].delete("close"), owners[0].cos]).toEqual([true, false, undefined]);
});

test("a shared /AA is changed for its one owner", () => {
  const file = written("", { 5: "<</O<</S/Named /N/A>>>>" }, "/AA 5 0 R");
  PDTriggers.of(file.getPage(0)).delete("open");
  expect(file.cos.getObject(5).has("O")).toBe(true);
});
