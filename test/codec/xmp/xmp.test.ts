import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ASError } from "../../../src/as/errors";
import { readXmp, updateXmp } from "../../../src/codec/xmp/xmp";
import { recordingTask } from "../../support/task";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const DC = "http://purl.org/dc/elements/1.1/";
const PDF = "http://ns.adobe.com/pdf/1.3/";
const FIELDS = "title author subject keywords creator producer created modified trapped".split(" ");
const TRAILER = '<?xpacket end="w"?>';

const { task } = recordingTask();
const read = (text) => readXmp(Buffer.from(text), task);
const update = (text, changes) =>
  Buffer.from(updateXmp(text === undefined ? text : Buffer.from(text), changes, task)).toString();
const all = (value) => Object.fromEntries(FIELDS.map((field) => [field, value]));
const rdf = (content) => `<rdf:RDF xmlns:rdf="${RDF}" xmlns:dc="${DC}" xmlns:pdf="${PDF}">${content}</rdf:RDF>`;
const described = (content) => rdf(`<rdf:Description>${content}</rdf:Description>`);
const title = (items) => described(`<dc:title><rdf:Alt>${items}</rdf:Alt></dc:title>`);

const FULL = `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">${rdf(`
  <rdf:Description xmlns:xap="http://ns.adobe.com/xap/1.0/" xap:CreatorTool = 'Tool' />
  <rdf:Description xmlns:o="urn:other"><!-- note -->
    <o:history><rdf:Description pdf:Producer="Nested"/></o:history>
    <dc:title><rdf:Alt><rdf:li xml:lang="de">Tit&#101;l</rdf:li><rdf:li xml:lang="X-Default">Title</rdf:li></rdf:Alt></dc:title>
    <dc:creator><rdf:Seq><rdf:li>Ann</rdf:li><rdf:li>Bo</rdf:li></rdf:Seq></dc:creator>
    <pdf:Producer rdf:parseType="Resource"><rdf:value>Maker</rdf:value><o:note>n</o:note></pdf:Producer>
  </rdf:Description>`)}</x:xmpmeta>\n   \n${TRAILER}`;

const PACKETS = [
  undefined,
  FULL,
  TRAILER,
  '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>',
  `<RDF xmlns="${RDF}"/>`,
  `<RDF xmlns="${RDF}" xmlns:rdf="urn:a" xmlns:dc="urn:b"><Description dc:title="other"/></RDF>`,
  `<dc:RDF xmlns:dc="${RDF}"><dc:Description><title xmlns="${DC}"><dc:Alt><dc:li xml:lang="de"/></dc:Alt></title></dc:Description></dc:RDF>`,
  rdf('<rdf:Description dc:title="a" pdf:Producer="a" dc:creator="a"/><rdf:Description pdf:Producer="b"/>'),
  described("<dc:title>a</dc:title><dc:title><rdf:Alt/></dc:title><dc:creator><rdf:Bag/></dc:creator><pdf:Trapped/>"),
  described('<pdf:Keywords><rdf:Bag><rdf:li>a</rdf:li></rdf:Bag></pdf:Keywords><pdf:Producer rdf:resource="a"/>'),
];

describe("readXmp", () => {
  it("reads the top-level properties, in either form", () => {
    expect(read(FULL)).toEqual({ title: "Title", author: "Ann; Bo", creator: "Tool", producer: "Maker" });
  });

  it("falls back on the first language", () => {
    expect(read(title('<rdf:li xml:lang="de">a</rdf:li><rdf:li xml:lang="fr">b</rdf:li>'))).toEqual({ title: "a" });
  });

  it("goes by namespace, not by prefix", () => {
    expect(read(described(`<pdf:Trapped xmlns:pdf="urn:a"/><Producer xmlns="${PDF}">p</Producer>`))).toEqual({
      producer: "p",
    });
  });

  it("lets control characters through", () => {
    expect(read(rdf('<rdf:Description rdf:about="&#1;" pdf:Producer="p"/>'))).toEqual({ producer: "p" });
  });

  it.each(["text", "<html/>", FULL.slice(0, 300), rdf("") + rdf(""), `${rdf("")}text${TRAILER}`])(
    "refuses bad packet %#",
    (text) => {
      expect(() => read(text)).toThrow(expect.objectContaining({ code: "damaged" }));
      expect(() => update(text, {})).toThrow(expect.objectContaining({ code: "damaged" }));
    },
  );
});

describe("updateXmp", () => {
  it("changes nothing but the values", () => {
    expect(update(FULL, { title: "T", creator: "C", producer: "P", author: "Ann; Bo", subject: undefined })).toBe(
      FULL.replace(">Title<", ">T<").replace("'Tool'", "'C'").replace("Maker", "P"),
    );
  });

  it("puts a new default before other languages", () => {
    const german = '<rdf:li xml:lang="de">a</rdf:li>';
    expect(update(title(german), { title: "b" })).toBe(title(`<rdf:li xml:lang="x-default">b</rdf:li>${german}`));
  });

  it("changes and removes every occurrence", () => {
    const twice = (value) =>
      rdf(`<rdf:Description pdf:Producer="${value}"><pdf:Producer>${value}</pdf:Producer></rdf:Description>`);
    expect(update(twice("a"), { producer: "b" })).toBe(twice("b"));
    expect(update(twice("a"), { producer: null })).toBe(described(""));
  });

  it("bounds the size of the result", () => {
    const packet = Buffer.from(described("<pdf:Producer/>".repeat(100)));
    const limited = recordingTask({ maxStreamBytes: 50_000 }).task;
    expect(() => updateXmp(packet, { producer: "p".repeat(1000) }, limited)).toThrow(/maxStreamBytes/);
  });

  it("drops NULs and junk after the end", () => {
    expect(update(`${FULL}\0\0<junk ${TRAILER}`, {})).toBe(FULL);
    expect(update(`${rdf("")}\0\0${TRAILER}`, {})).toBe(rdf("") + TRAILER);
    expect(update(`${rdf("")}\0junk`, {})).toBe(rdf(""));
  });

  it.each([
    ["UTF-16", "utf16le"],
    ["ISO-8859-1", "latin1"],
  ])("turns %s into UTF-8", (name, encoding) => {
    const packet = (declared) => `<?xml version="1.0" encoding="${declared}"?>${described("<dc:rights>é</dc:rights>")}`;
    expect(update(Buffer.from(packet(name), encoding), {})).toBe(packet("UTF-8"));
  });

  it.each(PACKETS)("sets, removes and does not grow packet %#", (packet) => {
    const cycle = (text) => update(update(update(text, all("one")), all("two")), all(null));
    expect(read(update(packet, all("new")))).toEqual(all("new"));
    expect(read(cycle(packet))).toEqual({});
    expect(cycle(cycle(packet))).toBe(cycle(packet));
  });

  it("keeps any string, but for the characters that XML forbids", () => {
    const awkward = fc.constantFrom(..."<>&\"' \t\r\n\0\uffff", "\ud800", "]]>", "$&", "&amp;", "; ", TRAILER);
    const character = fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1, maxLength: 1 }));
    const strings = fc.array(character).map((parts) => parts.join(""));
    const isAllowed = (part) => "\t\r\n".includes(part) || (part >= " " && !"\ufffe\uffff".includes(part));
    fc.assert(
      fc.property(fc.constantFrom(...PACKETS), strings, (packet, value) => {
        const expected = Array.from(value.toWellFormed(), (part) => (isAllowed(part) ? part : "\ufffd")).join("");
        expect(read(update(packet, all(value)))).toEqual(all(expected));
      }),
      { numRuns: 500 },
    );
  });

  it("updates a mutated packet or throws an ASError", () => {
    const mutation = fc.tuple(fc.nat(FULL.length), fc.nat(12), fc.constantFrom("", ..."<>/&\"':= \0"));
    fc.assert(
      fc.property(mutation, ([at, length, inserted]) => {
        let updated: string;
        try {
          updated = update(FULL.slice(0, at) + inserted + FULL.slice(at + length), all("new"));
        } catch (error) {
          expect(error).toBeInstanceOf(ASError);
          return;
        }
        expect(read(updated)).toEqual(all("new"));
      }),
      { numRuns: 2000 },
    );
  });
});
