// Damage to a document's objects that leaves its syntax sound: wrong types, cycles, missing and shared objects.
import { CosDoc } from "../../src/index";
import { pdfText, textOf } from "../support/pdf";
import { editBytes, edits, editTokens, latin1, ODD_NUMBERS, ODD_VALUES, pick } from "./mutate";

/** A scalar or a reference is its text. An array or a dictionary is a list of entries, and an array's keys are "". */
type Value = string | { isDict: boolean; entries: Entry[] };
type Entry = { key: string; value: Value };

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const nameText = (name) => `/${name.replace(/[^\w.-]/g, (letter) => hex(letter).replace(/../g, "#$&"))}`;

function toValue(object, isTop = false): Value {
  if (object.isIndirect && !isTop) return `${object.objectNumber} 0 R`;
  if (object.type === "array")
    return { isDict: false, entries: [...object].map((item) => ({ key: "", value: toValue(item) })) };
  if (object.type === "dict") {
    const entries = object.keys().map((key) => ({ key: nameText(key), value: toValue(object.get(key)) }));
    return { isDict: true, entries };
  }
  if (object.type === "string") return `<${hex(object.bytes)}>`;
  return object.type === "name" ? nameText(object.value) : String(object.value ?? null);
}

function write(value: Value): string {
  if (typeof value === "string") return value;
  const inside = value.entries.map((entry) => `${entry.key} ${write(entry.value)}`).join(" ");
  return value.isDict ? `<<${inside}>>` : `[${inside}]`;
}

function readModel(file: Uint8Array) {
  const doc = CosDoc.open(file);
  const objects = [...doc.objects()].map((object) => {
    const number = object.objectNumber;
    if (object.type !== "stream") return { number, value: toValue(object, true), data: undefined };
    const isPlain = object.filters.every((filter) => filter === "FlateDecode") && !object.dict.has("DecodeParms");
    const data = textOf(isPlain ? object.getBytes() : object.getRawBytes());
    const dict = object.dict.clone();
    for (const key of isPlain ? ["Length", "Filter"] : ["Length"]) dict.delete(key);
    return { number, value: toValue(dict, true), data };
  });
  const trailer = ["Root", "Info"].map((key) => `/${key} ${toValue(doc.trailer.get(key))}`).join(" ");
  return { objects, trailer };
}

function placesIn(value: Value, owner: number, path: string) {
  if (typeof value === "string") return [];
  return value.entries.flatMap((entry) => {
    const role = entry.key || `${path}[]`;
    return [{ holder: value, entry, owner, role }, ...placesIn(entry.value, owner, role)];
  });
}

function editModel(objects, changes: number[][]) {
  const places = objects.flatMap(({ value, number }) => placesIn(value, number, ""));
  const links = places.filter(({ entry }) => typeof entry.value !== "string" || entry.value.endsWith(" R"));
  const streams = objects.filter(({ data }) => data !== undefined);
  for (const [kind, place, choice] of changes) {
    const { holder, entry, owner, role } = pick(kind & 1 ? links : places, place);
    const referrers = () => links.filter((link) => link.entry.value === `${owner} 0 R`);
    const alike = () =>
      pick(
        places.filter((other) => other.role === role),
        choice,
      );
    const editStream = (edit) => {
      const object = pick(streams, place);
      object.data = textOf(edit(latin1(object.data ?? ""), [[kind >> 9, place >> 7, choice]]));
    };
    const replace = (make) => () => Object.assign(entry, { value: make() });
    const actions = [
      () => holder.entries.splice(holder.entries.indexOf(entry), 1),
      () => holder.entries.push({ ...entry }),
      () =>
        holder.entries.push({
          key: holder.isDict ? pick(places, choice).entry.key || "/K" : "",
          value: `${owner} 0 R`,
        }),
      () =>
        holder.isDict &&
        holder.entries.push(
          ...[pick(places, choice).entry]
            .filter(({ key }) => key)
            .map(({ key, value }) => ({ key, value: write(value) })),
        ),
      () => Object.assign(entry, { key: entry.key && pick(["/__proto__", "/constructor", "/"], choice) }),
      () => Object.assign(pick(objects, place), { value: pick(ODD_VALUES, choice), data: undefined }),
      () => Object.assign(pick(objects, place), { data: choice & 1 ? "" : undefined }),
      () => editStream(editBytes),
      () => editStream(editTokens),
      () => editStream(editTokens),
      replace(() => pick(ODD_VALUES, choice)),
      replace(() => pick(/^[\d.-]+$/.test(write(entry.value)) ? ODD_NUMBERS : ODD_VALUES, choice)),
      replace(() => `${owner} 0 R`),
      replace(() => `${pick(referrers(), choice)?.owner ?? owner} 0 R`),
      replace(() => `${pick(objects, choice).number} 0 R`),
      replace(() => write(alike().entry.value)),
      replace(() => `${alike().owner} 0 R`),
      replace(() => `[${write(entry.value)} ${write(entry.value)}]`),
      // A direct object where an indirect one belongs, and the reverse.
      replace(() => write(objects.find(({ number }) => entry.value === `${number} 0 R`)?.value ?? entry.value)),
      replace(() => {
        const number = objects.at(-1).number + 1;
        objects.push({ number, value: choice & 1 ? write(entry.value) : `[${write(entry.value)} ${number} 0 R]` });
        return `${number} 0 R`;
      }),
    ];
    pick(actions, kind >> 1)();
  }
}

function objectText({ value, data }) {
  const text = write(value);
  return data === undefined ? text : `${text.slice(0, -2)}/Length ${data.length}>>\nstream\n${data}\nendstream`;
}

export function mutatedObjects(file: Uint8Array) {
  const model = readModel(file);
  const json = JSON.stringify(model.objects);
  return edits(24).map((changes) => {
    const objects = JSON.parse(json);
    editModel(objects, changes);
    return latin1(pdfText(Object.fromEntries(objects.map((each) => [each.number, objectText(each)])), model.trailer));
  });
}
