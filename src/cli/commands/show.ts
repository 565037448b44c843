import { type Command, Option } from "commander";
import { invalidArgument } from "../../as/errors";
import type { CosDoc } from "../../cos/cos-doc";
import type { CosObj } from "../../cos/objects/cos-object";
import { dictOf } from "../../cos/objects/cos-stream";
import { Lexer } from "../../cos/syntax/lexer";
import { fileCommand, type InputFlags, withDocument } from "../files";
import { toJson, toSyntax } from "../object-text";
import { printJson, type Terminal } from "../terminal";

interface ShowFlags extends InputFlags {
  json?: boolean;
  stream?: boolean;
  raw?: boolean;
}

/** A key as it is printed, with any # escapes undone. */
function keyOf(step: string): string {
  if (!step.includes("#")) return step;
  const lexer = new Lexer().reset(new TextEncoder().encode(`/${step}`));
  lexer.next();
  return lexer.name;
}

/** Follows a path from the trailer, or from the object whose number it starts with. */
function follow(doc: CosDoc, path: string): CosObj {
  const steps = path.split("/").filter((step) => step !== "");
  const number = /^(\d+)( \d+ R)?$/.exec(steps[0] ?? "")?.[1];
  let object: CosObj = number === undefined ? doc.trailer : doc.getObject(Number(number));
  if (object.type === "null") throw invalidArgument(`There is no object ${number}.`);
  let place = number ?? "";
  for (const step of steps.slice(number === undefined ? 0 : 1)) {
    const dict = dictOf(object);
    const subject = place || "The trailer";
    if (dict) {
      object = dict.get(keyOf(step));
      if (object.type === "null")
        throw invalidArgument(`${subject} has no key ${step}. Its keys are ${dict.keys().join(", ")}.`);
    } else if (object.type !== "array") throw invalidArgument(`${subject} is a ${object.type}, and has no parts.`);
    else if (/^\d+$/.test(step) && Number(step) < object.length) object = object.get(Number(step));
    else throw invalidArgument(`${subject} is an array of ${object.length} items, counted from 0.`);
    place += `/${step}`;
  }
  return object;
}

function show(object: CosObj, flags: ShowFlags, terminal: Terminal): void {
  if (flags.stream || flags.raw) {
    if (object.type !== "stream") throw invalidArgument(`The object is not a stream: its type is ${object.type}.`);
    const bytes = flags.raw ? object.getRawBytes() : object.getBytes();
    if (flags.json) printJson(terminal, { dict: toJson(object.dict), data: Buffer.from(bytes).toString("base64") });
    else terminal.out(bytes);
  } else if (flags.json) printJson(terminal, toJson(object));
  else
    terminal.out(
      `${object.isIndirect ? `${object.objectNumber} ${object.generation} obj\n` : ""}${toSyntax(object)}\n`,
    );
}

export function addShowCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "show", "print an object, or the data of a stream")
    .argument("[object]", "an object number, or a path from the trailer such as /Root/Pages/Kids/0", "")
    .option("--json", "print JSON")
    .option("--stream", "print the stream's decoded data")
    .addOption(new Option("--raw", "print the stream's data as it is encoded").conflicts("stream"))
    .action((file: string, path: string, flags: ShowFlags) => {
      withDocument(file, flags, terminal, (doc) => show(follow(doc.cos, path), flags, terminal));
    });
}
