import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytesToLatin1 } from "../../../src/as/bytes";
import { ASError } from "../../../src/as/errors";
import { CosDoc } from "../../../src/cos/cos-doc";
import type { CosDict } from "../../../src/cos/objects/containers";
import type { CosStream } from "../../../src/cos/objects/cos-stream";
import type { SaveOptions } from "../../../src/cos/write/save-options";
import { addBranch, addPage, book, emptyTree, name, textStream } from "./linearize-documents";

function linearize(source: CosDoc, options: SaveOptions = {}) {
  const bytes = source.save({ linearize: true, ...options });
  const doc = CosDoc.open(bytes, { repair: false });
  const objects = [...doc.objects()]
    .map((object) => ({
      object,
      number: object.objectNumber as number,
      offset: object.fileOffset as number,
      label: (object.type === "stream" ? object.dict : object.type === "dict" ? object : undefined)?.getText("Label"),
    }))
    .sort((a, b) => a.offset - b.offset);
  const parameters = objects[0].object as CosDict;
  const [hintOffset, hintLength] = parameters.getNumbers("H") as number[];
  const hints = objects.find(({ offset }) => offset === hintOffset)?.object as CosStream;
  const labels = objects.flatMap(({ label }) => label ?? []);
  const find = (label: string) => objects.find((each) => each.label === label) as (typeof objects)[0];
  /** Hint tables count as if the hint stream were not there. */
  const location = (label: string) => find(label).offset - hintLength;
  return { doc, text: bytesToLatin1(bytes), objects, parameters, hints, labels, find, location };
}

/** Reads fields of the given widths from a hint table. Each call starts on a byte. */
function hintReader(hints: CosStream, key?: string) {
  const bits = [...hints.getBytes()].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  let position = key ? (hints.dict.getNumber(key) as number) * 8 : 0;
  return (...widths: number[]) => {
    position = Math.ceil(position / 8) * 8;
    return widths.map((width) => {
      position += width;
      return Number.parseInt(`0${bits.slice(position - width, position)}`, 2);
    });
  };
}

const times = (count: number, width: number): number[] => Array(count).fill(width);

function pagesOf(doc: CosDoc, node = doc.root.getDict("Pages") as CosDict): CosDict[] {
  const kids = node.getArray("Kids");
  return kids ? [...kids].flatMap((kid) => pagesOf(doc, kid as CosDict)) : [node];
}

describe("the structure of a linearized file", () => {
  it("has the parameters of table F.1 and two linked cross-reference tables", () => {
    const { text, parameters, hints, find, doc } = linearize(book().doc);
    const [firstTable, mainTable] = [...text.matchAll(/^xref\n/gm)].map((match) => match.index);
    expect(text.indexOf("endobj")).toBeLessThan(1024);
    expect(parameters.getNumber("Linearized")).toBe(1);
    expect(parameters.getNumber("L")).toBe(text.length);
    expect(parameters.getNumber("N")).toBe(4);
    expect(parameters.getNumber("O")).toBe(find("page 0").number);
    expect(parameters.getNumber("E")).toBe(find("page 1").offset);
    expect(text.slice(parameters.getNumber("T"))).toMatch(/^\n0000000000 65535 f/);
    expect(parameters.getNumbers("H")?.reduce((a, b) => a + b)).toBe(find("page 0").offset);
    expect(firstTable).toBeLessThan(find("catalog").offset);
    expect(text).toContain(`/Prev ${mainTable}/`);
    expect(text.endsWith(`<</Size ${parameters.objectNumber}>>\nstartxref\n${firstTable}\n%%EOF\n`)).toBe(true);
    expect(find("page 1").number).toBe(1);
    expect(hints.objectNumber).toBe((doc.trailer.getNumber("Size") as number) - 1);
    expect(doc.revisions).toHaveLength(1);
  });

  it("orders the parts as F.3 does", () => {
    const own = (i: number) => [`page ${i}`, `content ${i}`, `font ${i}`, `link ${i}`, `font ${i} encoding`];
    expect(linearize(book().doc).labels).toEqual([
      ...["catalog", "preferences"],
      ...[...own(0), "common font", "common font encoding"],
      ...[1, 2, 3].flatMap(own),
      ...["later font", "later font encoding"],
      ...["tree", "thumbnail 1", "thumbnail 3", "outline", "closed item", "last item", "hidden item", "info"],
    ]);
  });

  it("puts the outline in the first page's section if the document opens with it", () => {
    const { find, parameters } = linearize(book("UseOutlines").doc);
    expect(find("outline").offset).toBeGreaterThan(find("page 0").offset);
    expect(find("hidden item").offset).toBeLessThan(parameters.getNumber("E") as number);
  });

  it("keeps the catalog and the pages out of object streams", () => {
    const { text, labels, doc } = linearize(book().doc, { objectStreams: true });
    const visible = labels.filter((label) => text.includes(`/Label(${label})`));
    expect(doc.compression).toBe("full");
    expect(visible).toEqual(expect.arrayContaining(["catalog", "page 0", "page 1", "page 2", "page 3"]));
    expect(visible.filter((label) => label.includes("font"))).toEqual([]);
  });
});

describe("the hint tables", () => {
  const { hints, find, location, objects } = linearize(book().doc);
  const span = (from: string, to: string) => find(to).offset - find(from).offset;

  it("describe the pages", () => {
    const read = hintReader(hints);
    const header = read(32, 32, 16, 32, 16, 32, 16, 32, 16, 16, 16, 16, 16);
    const column = (least: number, width: number) => read(...times(4, width)).map((delta) => least + delta);
    const pages = [0, 1, 2, 3];
    expect(header[1]).toBe(location("page 0"));
    expect(column(header[0], header[2])).toEqual([7, 5, 5, 5]);
    expect(column(header[3], header[4])).toEqual(
      pages.map((i) => span(`page ${i}`, i < 3 ? `page ${i + 1}` : "later font")),
    );
    expect(column(0, header[9])).toEqual([0, 4, 4, 4]);
    expect(read(...times(12, header[10]))).toEqual([1, 2, 3].flatMap(() => [5, 6, 7, 8]));
    read(...times(12, header[11]));
    expect(column(header[5], header[6])).toEqual(pages.map((i) => span(`page ${i}`, `content ${i}`)));
    expect(column(header[7], header[8])).toEqual(pages.map((i) => span(`content ${i}`, `font ${i}`)));
  });

  it("describe the shared objects", () => {
    const read = hintReader(hints, "S");
    const header = read(32, 32, 32, 32, 16, 32, 16);
    expect(header.slice(0, 4)).toEqual([find("later font").number, location("later font"), 7, 9]);
    const lengths = read(...times(9, header[6])).map((delta) => header[5] + delta);
    expect(lengths[0]).toBe(span("page 0", "content 0"));
    expect(lengths[8]).toBe(span("later font encoding", "tree"));
    expect(read(...times(9, 1))).toEqual(times(9, 0));
  });

  it("describe the thumbnails", () => {
    const read = hintReader(hints, "T");
    const header = read(32, 32, 32, 16, 32, 16, 32, 16, 32, 32, 32, 32);
    const colorSpace = objects[objects.indexOf(find("thumbnail 3")) + 1];
    expect(colorSpace.object.type).toBe("array");
    expect(header.slice(0, 3)).toEqual([find("thumbnail 1").number, location("thumbnail 1"), 2]);
    expect([header[8], header[10], header[11]]).toEqual([
      colorSpace.number,
      1,
      find("outline").offset - colorSpace.offset,
    ]);
    expect(read(...times(2, header[3]))).toEqual([1, 1]);
    expect(read(...times(2, header[7])).map((delta) => header[6] + delta)).toEqual([1, 1]);
    expect(header[4] + read(header[5])[0]).toBe(span("thumbnail 1", "thumbnail 3"));
  });

  it("describe the outline", () => {
    const expected = [find("outline").number, location("outline"), 4, span("outline", "info")];
    expect(hintReader(hints, "O")(32, 32, 32, 32)).toEqual(expected);
  });
});

describe("the page tree", () => {
  it("gives up its inherited attributes, in the saved file only", () => {
    const { doc, tree } = emptyTree({ Resources: { ProcSet: [name("PDF")] }, Rotate: 90 });
    const branch = addBranch(doc, tree, { Rotate: 180 });
    addPage(doc, branch);
    addPage(doc, branch, { Rotate: 270 });
    addPage(doc, tree);
    const id = new Uint8Array(16);
    const before = doc.save({ id });
    const saved = linearize(doc).doc;
    const pages = pagesOf(saved);
    expect(pages.map((page) => page.getNumber("Rotate"))).toEqual([180, 270, 90]);
    expect(pages[1].getNumbers("MediaBox")).toEqual([0, 0, 200, 100]);
    expect(pages[0].getDict("Resources")?.keys()).toEqual(["ProcSet"]);
    expect(pages[0].getDict("Resources")).toBe(pages[2].getDict("Resources"));
    expect(saved.root.getDict("Pages")?.keys().sort()).toEqual(["Count", "Kids", "Type"]);
    expect(doc.save({ id })).toEqual(before);
  });

  it("gets an object for each repeated or direct page", () => {
    const { doc, tree } = emptyTree();
    const page = addPage(doc, tree, { Label: "twice", Contents: textStream(doc, "") });
    tree.getArray("Kids")?.push(page);
    tree.getArray("Kids")?.push({ Label: "direct" });
    const pages = pagesOf(linearize(doc).doc);
    expect(pages.map((each) => each.getText("Label"))).toEqual(["twice", "twice", "direct"]);
    expect(new Set(pages.map((each) => each.objectNumber ?? 0).filter(Boolean)).size).toBe(3);
    expect(pages[1].getStream("Contents")).toBe(pages[0].getStream("Contents"));
  });

  it("loses its cycles and broken nodes, with a warning", () => {
    const { doc, tree } = emptyTree();
    addPage(doc, tree);
    for (const kid of [tree, doc.root, 7, null, doc.add({ Type: name("Font") })]) tree.getArray("Kids")?.push(kid);
    addPage(doc, tree);
    const saved = linearize(doc).doc;
    expect(pagesOf(saved)).toHaveLength(2);
    expect(saved.root.getDict("Pages")?.getNumber("Count")).toBe(2);
    expect(doc.warnings.map((warning) => warning.code)).toEqual(["bad-page-tree"]);
  });

  it("may be deeper than the call stack", () => {
    const { doc, tree } = emptyTree();
    let branch = tree;
    for (let i = 0; i < 20_000; i++) branch = addBranch(doc, branch);
    addPage(doc, branch);
    expect(linearize(doc).parameters.getNumber("N")).toBe(1);
  });

  it("may be needed to open the document, which leaves nothing after the first page", () => {
    const { doc, tree } = emptyTree();
    addPage(doc, tree);
    doc.root.set("OpenAction", { Tree: tree });
    expect(linearize(doc).text).toContain("xref\n0 1\n");
  });

  it("must have a page", () => {
    for (const doc of [CosDoc.create(), emptyTree().doc]) {
      expect(() => doc.save({ linearize: true })).toThrow(
        expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining("no pages") }),
      );
    }
  });

  it("gives a file or an ASError, however it is rewired", () => {
    const keys = ["Kids", "Parent", "Pages", "Type", "Outlines", "First", "Thumb", "Contents", "Resources", "AcroForm"];
    const edit = fc.tuple(
      fc.nat(),
      fc.constantFrom(...keys),
      fc.nat(),
      fc.constantFrom("set", "list", "weak", "delete"),
    );
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 30 }), fc.boolean(), (edits, objectStreams) => {
        const { doc } = book("UseOutlines");
        const objects = [...doc.objects()];
        const dicts = objects.filter((object) => object.type === "dict");
        for (const [from, key, to, action] of edits) {
          const [dict, target] = [dicts[from % dicts.length], objects[to % objects.length]];
          dict.set(key, action === "delete" ? null : action === "list" ? [target, dict, target] : target);
          dict.setWeak(key, action === "weak");
        }
        let bytes: Uint8Array;
        try {
          bytes = doc.save({ linearize: true, objectStreams });
        } catch (error) {
          expect(error).toBeInstanceOf(ASError);
          return;
        }
        expect(bytesToLatin1(bytes)).toContain(`/L ${bytes.length}/`);
      }),
    );
  });
});

describe("linearizing with other options", () => {
  it("keeps pinned objects, and weak references only to what is kept", () => {
    const { doc, pages } = book();
    const pinned = doc.add({ Label: "pinned" });
    pinned.pinned = true;
    for (const [key, value] of Object.entries({ Kept: pinned, Lost: doc.add({ Label: "lost" }) })) {
      pages[1].set(key, value);
      pages[1].setWeak(key);
    }
    const { labels, find } = linearize(doc);
    expect(labels).not.toContain("lost");
    expect((find("page 1").object as CosDict).getDict("Kept")).toBe(find("pinned").object);
    expect(find("pinned").offset).toBeLessThan(find("page 2").offset);
  });

  it("shares the streams that optimizing merges", () => {
    const { doc, tree } = emptyTree();
    for (let i = 0; i < 3; i++) addPage(doc, tree, { Contents: textStream(doc, "q Q ".repeat(99)) });
    const contents = pagesOf(linearize(doc, { optimize: true }).doc).map((page) => page.getStream("Contents"));
    expect(new Set(contents).size).toBe(1);
    expect(contents[0]?.filters).toEqual(["FlateDecode"]);
    expect(bytesToLatin1(contents[0]?.getBytes() as Uint8Array)).toBe("q Q ".repeat(99));
  });

  it("writes ASCII", () => {
    expect(linearize(book().doc, { ascii: true, objectStreams: true }).text).toMatch(/^[\n -~]+$/);
  });

  it("tells once where each object went", () => {
    const { doc } = book();
    const places: [number, number][] = [];
    const { text } = linearize(doc, { onObjectWritten: (_, offset, length) => places.push([offset, offset + length]) });
    expect(places).toHaveLength([...doc.objects()].length);
    for (const [start, end] of places) expect(text.slice(start, end)).toMatch(/^\d+ 0 obj\n((?!endobj).)*endobj\n$/s);
  });

  it("gives the same encrypted bytes for the same id and random values", () => {
    const { doc } = book();
    const save = () => {
      let next = 0;
      const random = (length: number) => Uint8Array.from({ length }, () => next++);
      return linearize(doc, { id: new Uint8Array(16), random, encryption: { algorithm: "aes-128" } });
    };
    expect(save().text).toBe(save().text);
    expect(save().labels).toEqual(linearize(doc).labels);
  });

  it("reads a large stream once, and passes it on in pieces", () => {
    const { doc, tree } = emptyTree();
    const size = 5 * 2 ** 20;
    addPage(doc, tree, { Contents: doc.createStream(new Uint8Array(size), { filters: [] }) });
    const file = doc.save();
    let bytesRead = 0;
    const read = (offset: number, length: number) => {
      bytesRead += length;
      return file.subarray(offset, offset + length);
    };
    const chunks: number[] = [];
    CosDoc.open({ length: file.length, read }).saveTo(
      { write: (chunk) => chunks.push(chunk.length) },
      { linearize: true },
    );
    expect(Math.max(...chunks)).toBeLessThan(size / 2);
    expect(bytesRead).toBeLessThan(size * 1.5);
  });
});
