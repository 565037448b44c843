import { describe, expect, test } from "vitest";
import {
  CosString,
  PDDoc,
  PDFileSpec,
  PDImage,
  PDMediaClip,
  PDRendition,
  PDScreen,
  renderPage,
} from "../../../src/index";
import { expectRefused } from "../../support/errors";
import { bytesOf, errorCode, pagePdf, stream } from "../../support/pdf";

const open = (parts = {}) => PDDoc.open(pagePdf("", parts));
const clipIn = (doc, mimeType = "video/mp4", properties = {}) =>
  PDMediaClip.create(PDFileSpec.embed(doc, bytesOf("x"), { name: "a", mimeType }), properties);
function written(View, objects) {
  const doc = open({ objects });
  return new View(doc, doc.cos.getObject(5));
}

/** An object as plain values, without /Type, for comparing ours with one that was written out by hand. */
function plain(object) {
  if (object.type === "array") return Array.from(object, plain);
  if (object.type !== "dict") return object.type === "name" ? `/${object.value}` : (object.text ?? object.value);
  return Object.fromEntries([...object].filter(([key]) => key !== "Type").map(([key, value]) => [key, plain(value)]));
}

describe("settings", () => {
  const BY_HAND = `<</S/MR /P<</BE<</A false /V 40 /C true /F 1 /D<</S/T /T<</S/S /V 2.5>>>> /RC 0>>>>
    /SP<</BE<</W 0 /B[1 0 0] /O 0.5 /M 3 /F<</D[400 300] /RT 1 /P 2 /O 2 /T false /UC false /R 1 /TT[(de)(Film)()(Movie)]>>>>>>>>`;
  const SETTINGS = {
    ...{ autoPlay: false, volume: 40, showUI: true, layout: "slice", duration: 2.5, repeat: Infinity },
    ...{ windowType: "floating", backgroundColor: [1, 0, 0], backgroundOpacity: 0.5, monitorType: "bestColor" },
    floating: {
      ...{ size: [400, 300], over: "appWindow", position: "topRight", ifOffScreen: "cancel", hasTitle: false },
      ...{ hasClose: false, canResize: "keepRatio", title: { de: "Film", "": "Movie" } },
    },
  };

  test("are read and written with the standard's keys and numbers", () => {
    const byHand = written(PDRendition, { 5: BY_HAND });
    expect(byHand.settings).toEqual(SETTINGS);
    const ours = PDRendition.create(clipIn(open()), { settings: SETTINGS });
    for (const key of ["P", "SP"]) expect(plain(ours.cos.get(key))).toEqual(plain(byHand.cos.get(key)));
  });

  test("what must be honoured wins, what is not valid is ignored, and the rest are defaults", () => {
    const rendition = written(PDRendition, {
      5: "<</S/MR /P<</MH<</V 5 /F 9>> /BE<</V 6 /F 2 /RC -1 /D<</S/F>>>>>>>>",
    });
    expect(rendition.settings).toMatchObject({
      volume: 5,
      layout: "fill",
      repeat: 1,
      duration: Infinity,
      autoPlay: true,
    });
    expect([rendition.getSettings({ mustHonor: true }), rendition.doc.cos.isModified]).toEqual([{ volume: 5 }, false]);
    rendition.setSettings({ volume: 7, duration: undefined });
    rendition.setSettings({ layout: "meet" }, { mustHonor: true });
    expect(plain(rendition.cos.get("P"))).toEqual({ MH: { F: 0 }, BE: { V: 7, RC: -1 } });
  });

  test("parameters that two renditions share change for one", () => {
    const rendition = written(PDRendition, { 5: "<</S/MR /P 6 0 R>>", 6: "<</BE<</V 6>>>>" });
    rendition.setSettings({ volume: 7 });
    expect([rendition.settings.volume, plain(rendition.doc.cos.getObject(6))]).toEqual([7, { BE: { V: 6 } }]);
  });

  test.each([
    { volume: 101 },
    { repeat: 0 },
    { duration: -1 },
    { rate: 2 },
    { windowType: "floating" },
    { floating: { title: "No size" } },
    { volume: 1, backgroundColor: "red" },
  ])("%j is refused, and changes nothing", (settings) => {
    const rendition = written(PDRendition, { 5: "<</S/MR /C<</S/MCD>>>>" });
    expectRefused(() => rendition.setSettings(settings));
    expectRefused(() => PDRendition.create(rendition.clip, { name: "a", settings }));
    expect(rendition.doc.cos.isModified).toBe(false);
  });
});

describe("clips", () => {
  test("data has a full file specification, a type and permissions", () => {
    const doc = open();
    const properties = { mimeType: "audio/wav", alt: "A bell", baseURL: "https://example.com/" };
    const clip = PDMediaClip.create(new PDFileSpec(doc, new CosString("bell.wav")), properties);
    expect(plain(clip.cos)).toEqual({
      ...{ S: "/MCD", CT: "audio/wav", P: { TF: "TEMPACCESS" }, Alt: ["", "A bell"] },
      ...{ BE: { BU: "https://example.com/" }, D: { F: "bell.wav" } },
    });
    expect(clip.properties).toEqual({ ...properties, temporaryFile: "access" });
    expectRefused(() => PDMediaClip.create(PDFileSpec.fromPath(doc, "untyped")));
    expectRefused(() => clip.setProperties({ startAt: 1 }));
  });

  test("sections nest, and hold each kind of offset", () => {
    const clip = clipIn(open());
    const chapter = clip.createSection({ startAt: { marker: "Two" }, endAt: { frame: 90 } });
    const part = chapter.createSection({ startAt: 17 });
    expect(plain(chapter.cos.get("BE"))).toEqual({ B: { S: "/M", M: "Two" }, E: { S: "/F", F: 90 } });
    expect(plain(part.cos.get("BE"))).toEqual({ B: { S: "/T", T: { S: "/S", V: 17 } } });
    expect([part.properties, chapter.properties.endAt]).toEqual([{ startAt: { time: 17 } }, { frame: 90 }]);
    expect([part.type, part.data.cos === clip.cos, part.file.name]).toEqual(["section", true, "a"]);
    for (const startAt of [-1, Infinity, { frame: 1.5 }, { marker: "a", time: 1 }, {}, "1"]) {
      expectRefused(() => clip.createSection({ startAt }));
    }
  });

  test("a section of itself has no media", () => {
    const clip = written(PDMediaClip, { 5: "<</S/MCS /D 5 0 R>>" });
    expect([clip.file, clip.doc.warnings.length]).toEqual([undefined, 1]);
  });
});

describe("selection", () => {
  const CRITERIA =
    "/A true /C false /R 56000 /D<</V 8>> /Z<</V[640 480]>> /V[<</U(v) /L[6] /H[8 1] /HI false>>] /P[/1.5 /1.7] /L[(de)]";
  const demanding = () => written(PDRendition, { 5: `<</S/MR /P<<>> /MH<</C<<${CRITERIA}>>>> /BE<</C<</S true>>>>>>` });

  test("criteria are written as they are read", () => {
    const ours = PDRendition.create(clipIn(open()), { criteria: demanding().criteria });
    expect(plain(ours.cos.get("MH"))).toEqual(plain(demanding().cos.get("MH")));
    expect(demanding().preferredCriteria).toEqual({ subtitles: true });
  });

  test.each([
    [{}, undefined],
    [{ language: "DE-ch", subtitles: false, bandwidth: 56000, viewer: { id: "v", version: [6, 0] } }, undefined],
    [{ captions: true }, "captions"],
    [{ audioDescriptions: false }, "audioDescriptions"],
    [{ bandwidth: 55999 }, "minBandwidth"],
    [{ colorDepth: 4 }, "minColorDepth"],
    [{ screenSize: [800, 400] }, "minScreen"],
    [{ viewer: { id: "v", version: [8, 1, 0] } }, "viewers"],
    [{ pdfVersion: "2.0" }, "pdfVersions"],
    [{ language: "den" }, "languages"],
  ])("in %j, what fails is %s", (environment, reason) => {
    const { rendition, rejects } = demanding().select(environment);
    expect([rendition === undefined, rejects[0]?.reason]).toEqual([reason !== undefined, reason]);
  });

  test("goes depth first to a rendition that has a player", () => {
    const doc = open();
    const video = PDRendition.create(clipIn(doc), { name: "video", players: { forbidden: [{ id: "old" }] } });
    const audio = PDRendition.create(clipIn(doc, "audio/wav", { players: { required: [{ id: "old" }] } }), {
      name: "audio",
    });
    const inner = PDRendition.createSelector([video]);
    const selector = PDRendition.createSelector([inner, audio], { name: "all" });
    expectRefused(() => Object.assign(inner, { choices: [selector] }));
    expect(plain(video.cos.get("P"))).toEqual({ PL: { NU: [{ PID: { U: "old" } }] } });
    const read = PDRendition.get(PDDoc.open(doc.save()), "all");
    const choose = (id) => read.select({ players: [{ id, mimeTypes: ["video/*"] }] });
    expect([choose("new").rendition.name, choose("new").players]).toEqual(["video", ["new"]]);
    expect([choose("old").rendition.name, choose("old").rejects[0].reason]).toEqual(["audio", "players"]);
  });

  test("ends in a cycle", () => {
    const { rendition, rejects } = written(PDRendition, { 5: "<</S/SR /R[5 0 R <</S/XX>> <</S/MR>>]>>" }).select();
    expect([rendition, rejects.map(({ reason }) => reason)]).toEqual([undefined, ["damaged", "damaged"]]);
  });
});

test("the document lists renditions under their names", () => {
  const doc = open();
  const [a, b] = ["a", "b"].map((name) => PDRendition.create(clipIn(doc), { name }));
  expectRefused(() => Object.assign(a, { name: "b" }));
  a.name = "c";
  expect(PDRendition.allIn(doc).map(({ name }) => name)).toEqual(["b", "c"]);
  expect(PDRendition.get(doc, "a")).toBeUndefined();
  for (const each of [a, b]) each.unlist();
  expect(doc.cos.root.has("Names")).toBe(false);
  expect(errorCode(() => Object.assign(a, { clip: clipIn(open()) }))).toBe("wrong-document");
});

describe("screens", () => {
  test("name their page and their action names them, and the poster is drawn", () => {
    const doc = open();
    const poster = PDImage.fromBitmap(doc, { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) });
    const rendition = PDRendition.create(clipIn(doc), { name: "a" });
    const added = PDScreen.add(doc.getPage(0), { rect: [50, 100, 0, 50], rendition, title: "T", poster });
    added.setAction("pageClose", { operation: "stop" });
    const page = PDDoc.open(doc.save()).getPage(0);
    const [{ cos, rect, title, rendition: read }] = PDScreen.allIn(page);
    expect([rect, title, read.name]).toEqual([[0, 50, 50, 100], "T", "a"]);
    expect([cos.getDict("P") === page.cos, cos.getDict("A").getDict("AN") === cos]).toEqual([true, true]);
    expect([cos.getDict("A").getNumber("OP"), cos.getDict("AA").getDict("PC").getNumber("OP")]).toEqual([0, 1]);
    const { data } = renderPage(page);
    expect([25, 75].map((x) => data[4 * (25 * 100 + x) + 1])).toEqual([0, 255]);
  });

  test("a Rendition action is found behind others, with its script", () => {
    const objects = {
      5: "<</Subtype/Screen /AA<</PV 6 0 R>> /A 8 0 R>>",
      6: "<</S/URI /Next[6 0 R <</S/Rendition /OP 4 /R<</S/MR /N(r)>> /JS 7 0 R>>]>>",
      7: stream("", "go()"),
      8: "<</S/URI /Next 8 0 R>>",
    };
    const [screen] = PDScreen.allIn(open({ page: "/Annots[<</Subtype/Link>> 5 0 R]", objects }).getPage(0));
    expect(screen.getAction("pageVisible")).toMatchObject({ operation: "playOrResume", script: "go()" });
    expect([screen.getAction("click"), screen.rendition.name, screen.page.index]).toEqual([undefined, "r", 0]);
    for (const action of [{}, { operation: "play" }, { operation: "seek" }])
      expectRefused(() => screen.setAction("click", action));
    for (const options of [{}, { rect: [0, 0, 1, 1], trigger: "x" }])
      expectRefused(() => PDScreen.add(screen.page, options));
    expect(screen.doc.cos.isModified).toBe(false);
  });
});
