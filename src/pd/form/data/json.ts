import { damaged, messageOf } from "../../../as/errors";
import type { Task } from "../../../as/task";
import { isEntries } from "../../../cos/objects/cos-object";
import type { FieldInput } from "../fields/pd-field-base";
import { type ExportedField, type ImportedField, joinNames } from "./datum";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function writeJson(fields: readonly ExportedField[]): string {
  const lines = fields.map(({ name, value }) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  return lines.length > 0 ? `{\n${lines.join(",\n")}\n}\n` : "{}\n";
}

/** Numbers keep their digits: 1.50 is not to become 1.5, nor a long account number to be rounded. */
function parse(source: string): object {
  try {
    JSON.parse(source);
    return JSON.parse(source.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)));
  } catch (error) {
    throw damaged(`The data is not valid JSON: ${messageOf(error)}`, error);
  }
}

/** An object inside another stands for a group of fields. An empty one is kept as a value, for a field to refuse. */
export function unnest(values: object, task: Task): ImportedField[] {
  const fields: ImportedField[] = [];
  const visit = (group: object, parent: string, depth: number): void => {
    task.enforce("maxNesting", depth, "The depth of the values");
    for (const [key, value] of Object.entries<unknown>(group as Record<string, unknown>)) {
      const name = joinNames(parent, key);
      if (isEntries(value) && Object.keys(value).length > 0) visit(value, name, depth + 1);
      else if (value !== undefined) fields.push({ name, value: value as FieldInput });
    }
  };
  visit(values, "", 1);
  return fields;
}

export function readJson(source: string, task: Task): ImportedField[] {
  return unnest(parse(source), task);
}
