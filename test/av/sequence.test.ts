import { describe, expect, it } from "vitest";
import { AVCommandRegistry, AVSequence, defineCommand, extractText, PDDoc } from "../../src/index";
import { loadScriptEngine, runScript } from "../../src/js/index";
import { GREEN, readPng, threePages } from "../render/thumbnail/pages";
import { errorCode, pagePdf, stream } from "../support/pdf";

function run(commands, { pdf = threePages(), registry = undefined, ...host } = {}) {
  const outputs = {};
  const onOutput = ({ suffix, bytes, append }) => {
    outputs[suffix] = Buffer.concat([...(append ? [outputs[suffix]] : []), bytes]);
  };
  new AVSequence({ version: 1, commands }, registry).run([{ doc: PDDoc.open(pdf), onOutput }], host);
  return outputs;
}

describe("sequence files", () => {
  const definition = { version: 1, title: "Größe 日本", commands: [{ command: "rotate", params: { degrees: 180 } }] };
  const text = JSON.stringify(definition, undefined, 2);
  const utf16 = (string) => Buffer.from(string, "utf16le");

  it.each([
    ["text", text],
    ["text with a BOM", `\ufeff${text}`],
    ["UTF-8 with a BOM and CRLF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16LE without a BOM", utf16(text)],
    ["UTF-16BE without a BOM", utf16(text).swap16()],
  ])("reads %s", (_, source) => expect(AVSequence.parse(source).toJSON()).toEqual(definition));

  it.each([
    ['{"version":1,"comands":[]}', 'no key "comands". Did you mean "commands"?'],
    ['{"version":1,"commands":[{"command":"thumbnial"}]}', 'Did you mean "thumbnail"?'],
    [
      '{"version":1,"commands":[{"command":"text"},{"command":"thumbnail","params":{"frame-colour":"red"}}]}',
      'Command 2 (thumbnail): There is no parameter "frame-colour". Did you mean "frameColor"?',
    ],
    ['{"version":1,"commands":[{"command":"text","params":{"__proto__":1}}]}', 'no parameter "__proto__"'],
    ['{"version":1,"commands":[{"command":"thumbnail","params":{"quality":5}}]}', '"quality" is only for a JPEG'],
    ['{"version":1,"commands":[{"command":"text","suffix":"/../a"}]}', "A suffix is"],
    ['{"version":1,"commands":[null]}', "Command 1: It must be an object"],
    ['{"commands":[{"command":"text"}]}', '"version": 1'],
    ['{"version":2,"steps":[]}', "has version 2"],
    ['{"version":1,\n"version":1}', '"version" comes a second time in line 2'],
    ['{"version":1,\n"title":"C:\\pdf"}', "In a path"],
    [Buffer.from('{"version":1,\n"title":"Größe"}', "latin1"), "Line 2 is not valid UTF-8"],
    ["", "empty"],
  ])("refuses %s", (source, message) => expect(() => AVSequence.parse(source)).toThrow(message));
});

describe("secrets", () => {
  const commands = [{ command: "encrypt", params: { deny: ["fill-forms"] } }];

  it("cannot be stored, and are not shown", () => {
    const stored = () => run([{ command: "encrypt", params: { userPassword: "swordfish" } }]);
    expect(stored).toThrow(/"userPassword" is a secret.*COSPDF_USER_PASSWORD/);
    expect(stored).not.toThrow(/swordfish/);
  });

  it("are given at run time", () => {
    expect(() => run(commands)).toThrow(/Give the secret userPassword/);
    expect(() => run(commands, { secrets: { userPasword: "a" } })).toThrow(/Did you mean "userPassword"/);
    const { ".pdf": pdf } = run(commands, { secrets: { userPassword: "a" } });
    expect(errorCode(() => PDDoc.open(pdf))).toBe("password-required");
    expect(PDDoc.open(pdf, { password: "a" }).cos.encryption.permissions).toMatchObject({
      fillForms: false,
      copy: true,
    });
  });
});

describe("hooks", () => {
  const HOOKS = ["preflightSequence", "preflightFile", "postflightFile", "postflightSequence"];
  function trace(failing?) {
    const log = [];
    const note = (event) => (context) => {
      log.push([event, context.params.id, context.name].join(" ").trim());
      if (event === failing) throw new Error("Stop.");
    };
    const handler = defineCommand({
      ...{ name: "trace", title: "", description: "", parameters: { id: { type: "string", description: "" } } },
      ...Object.fromEntries(HOOKS.map((hook) => [hook, note(hook)])),
      *work(context) {
        yield note("work")(context);
      },
    });
    const commands = ["a", "b"].map((id) => ({ command: "trace", params: { id } }));
    const sequence = new AVSequence({ version: 1, commands }, new AVCommandRegistry().register(handler));
    const start = () => sequence.run(["1", "2"].map((name) => ({ doc: PDDoc.create(), name })));
    if (failing) expect(start).toThrow("Stop.");
    else start();
    return log;
  }
  const both = (event, name = "") => [`${event} a ${name}`.trim(), `${event} b ${name}`.trim()];

  it("come in Acrobat's order", () => {
    const file = (name) => ["preflightFile", "work", "postflightFile"].flatMap((event) => both(event, name));
    expect(trace()).toEqual([...both("preflightSequence"), ...file("1"), ...file("2"), ...both("postflightSequence")]);
  });

  it("stop the sequence with an error", () => {
    expect(trace("preflightSequence")).toEqual(["preflightSequence a"]);
    expect(trace("preflightFile").slice(2)).toEqual(["preflightFile a 1", ...both("postflightSequence")]);
  });
});

describe("the built-in commands", () => {
  it("each see the edits before them, and the document is saved once", () => {
    const outputs = run([
      { command: "rotate", params: { pages: "2" } },
      { command: "stamp", params: { text: "{page}/{pages}", position: "bottom" } },
      { command: "setInfo", params: { title: "Titel", custom: { Box: "7" } } },
      { command: "thumbnail", params: { page: 2, size: 20 }, suffix: "-small" },
      { command: "render", params: { pages: "1,last", dpi: 72, format: "jpeg" } },
      { command: "text" },
      { command: "optimize", suffix: "-web" },
    ]);
    expect(Object.keys(outputs)).toEqual(["-small.png", "-001.jpg", "-003.jpg", ".txt", "-web.pdf"]);
    const picture = readPng(outputs["-small.png"]);
    expect([picture.size, picture.at(0, 0)]).toEqual([[10, 20], GREEN]);
    expect(`${outputs[".txt"]}`.split(/\s+/)).toEqual(["1/3", "2/3", "3/3", ""]);
    const doc = PDDoc.open(outputs["-web.pdf"], { repair: false });
    expect(doc.pages.map((page) => page.rotation)).toEqual([0, 90, 0]);
    expect([doc.info.title, doc.info.get("Box"), doc.cos.compression]).toEqual(["Titel", "7", "full"]);
  });

  it.each(["thumbnail", "text"])("do not give two outputs of %s one name", (command) => {
    expect(() => run([{ command }, { command }])).toThrow(/Two outputs end with .*"suffix"/);
  });

  it("find a mistake in their parameters before the first file", () => {
    const preflight = (step, host?) => () => new AVSequence({ version: 1, commands: [step] }).preflight(host);
    expect(preflight({ command: "thumbnail", params: { frame: 200 } })).toThrow(/Command 1 .*no room/);
    expect(preflight({ command: "stamp", params: { text: "a", font: "Arial" } })).toThrow(/font must come from/);
    const weak = { command: "encrypt", params: { algorithm: "rc4-40" } };
    expect(preflight(weak, { secrets: { userPassword: "Ж" } })).toThrow(/aes-256/);
  });

  it("flatten fields, annotations or both", () => {
    const look = (text) =>
      stream("/Subtype/Form /BBox[0 0 50 20] /Resources<</Font<</F 9 0 R>>>>", `BT /F 9 Tf 2 5 Td (${text}) Tj ET`);
    const pdf = pagePdf("", {
      catalog: "/AcroForm<</Fields[5 0 R]>>",
      page: "/Annots[5 0 R 6 0 R]",
      objects: {
        5: "<</Subtype/Widget /FT/Tx /T(a) /V(field) /F 4 /Rect[0 50 50 70] /AP<</N 7 0 R>>>>",
        6: "<</Subtype/Stamp /F 4 /Rect[0 0 50 20] /AP<</N 8 0 R>>>>",
        ...{ 7: look("field"), 8: look("stamp"), 9: "<</Type/Font /Subtype/Type1 /BaseFont/Helvetica>>" },
      },
    });
    const flattened = (params) => {
      const page = PDDoc.open(run([{ command: "flatten", params }], { pdf })[".pdf"]).getPage(0);
      return [extractText(page).trim().split(/\s+/).sort().join(), page.annotations.length];
    };
    expect([{}, { fields: false }, { annotations: false }].map(flattened)).toEqual([
      ["field,stamp", 0],
      ["stamp", 1],
      ["field", 1],
    ]);
  });

  it("run a script, and keep what it prints", async () => {
    const scripting = { engine: await loadScriptEngine(), runScript };
    const readFile = () => Buffer.from('\ufeffthis.info.Title = "Größe"; console.println(this.numPages)', "utf16le");
    const outputs = run([{ command: "runScript", params: { script: "a.js" } }], { scripting, readFile });
    expect([`${outputs[".log"]}`, PDDoc.open(outputs[".pdf"]).info.title]).toEqual(["3\n", "Größe"]);
  });
});
