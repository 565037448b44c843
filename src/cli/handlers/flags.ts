// A flag for each parameter: --frame-color for frameColor.
import { type Command, Option } from "commander";
import { invalidArgument } from "../../as/errors";
import { checkValues } from "../../av/check-params";
import { type AVParameter, type AVParameters, kebabCase, variableOf } from "../../av/parameters";

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  integer: "n",
  number: "n",
  string: "text",
  pages: "ranges",
  size: "N|WxH",
  box: "n,n,n,n",
  switches: "name=on|off",
  texts: "key=value",
};
const SHORT_FLAGS: Readonly<Record<string, string>> = { output: "-o, ", quiet: "-q, ", jobs: "-j, " };
const REPEATED = ["list", "switches", "texts"];

export function flagOf(name: string): string {
  return `--${kebabCase(name)}`;
}

/** Names a switch that is on by default by the flag that turns it off. */
export function flagLabel(parameters: AVParameters): (name: string) => string {
  return (name) => (parameters[name].default === true ? `--no-${kebabCase(name)}` : flagOf(name));
}

function helpOf(name: string, { type, description, choices, secret, default: usual }: AVParameter): string {
  const notes = [
    choices && type !== "file" && choices.join(", "),
    usual !== undefined && `default: ${usual}`,
    secret && `default: ${variableOf(name)}, or a prompt`,
    REPEATED.includes(type) && "may be repeated",
  ].filter(Boolean);
  return notes.length > 0 ? `${description} (${notes.join("; ")})` : description;
}

/** Each switch has both forms, so that a flag can undo a config file or a preset. The help shows the likelier. */
function optionsFor(name: string, parameter: AVParameter): Option[] {
  const { type, description, choices, secret } = parameter;
  const flag = (SHORT_FLAGS[name] ?? "") + flagOf(name);
  if (type === "boolean") {
    const isOn = parameter.default === true;
    const off = new Option(`--no-${kebabCase(name)}`, `do not ${description}`);
    return [new Option(flag, description).hideHelp(isOn), off.hideHelp(!isOn)];
  }
  const placeholder = secret ? "password" : type === "string" && choices ? "name" : (PLACEHOLDERS[type] ?? type);
  const words = type === "file" && choices ? `${choices.join("|")}|` : "";
  const option = new Option(`${flag} <${words}${placeholder}>`, helpOf(name, parameter));
  const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  return [REPEATED.includes(type) ? option.argParser(collect) : option];
}

export function addFlags(command: Command, parameters: AVParameters): Command {
  for (const [name, parameter] of Object.entries(parameters))
    for (const option of optionsFor(name, parameter)) command.addOption(option);
  return command;
}

/** Text that is no number stays text, for the check to refuse. */
function numberOf(text: string): number | string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

function pairOf(text: string, pattern: RegExp, expected: string): string[] {
  const match = pattern.exec(text);
  if (!match) throw invalidArgument(`${expected}, not "${text}".`);
  return match.slice(1);
}

function fromText(name: string, { type, choices }: AVParameter, given: unknown): unknown {
  const texts = [given].flat() as string[];
  switch (type) {
    case "integer":
    case "number":
      return numberOf(texts[0]);
    case "box":
      return texts[0].split(",").map(numberOf);
    case "list":
      return choices ? texts.flatMap((text) => text.split(",").map((item) => item.trim())) : texts;
    case "switches": {
      const pairs = texts.map((text) => pairOf(text, /^(.*)=(on|off)$/s, `${flagOf(name)} takes NAME=on or NAME=off`));
      return Object.fromEntries(pairs.map(([key, state]) => [key, state === "on"]));
    }
    case "texts":
      return Object.fromEntries(texts.map((text) => pairOf(text, /^(.+?)=(.*)$/s, `${flagOf(name)} takes KEY=VALUE`)));
    default:
      return given;
  }
}

/** The checked values of the flags that were given. */
export function flagValues(parameters: AVParameters, flags: object): Record<string, unknown> {
  const given = Object.entries(flags).filter(([name]) => Object.hasOwn(parameters, name));
  const entries = given.map(([name, value]) => [name, fromText(name, parameters[name], value)]);
  return checkValues(parameters, Object.fromEntries(entries), flagOf);
}
