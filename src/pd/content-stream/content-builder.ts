import { ByteBuffer } from "../../as/byte-buffer";
import { clamp, type Matrix, type Rect } from "../../as/geometry";
import { resolveLimits } from "../../as/limits";
import { type Path, Verb } from "../../as/path";
import { type CosArray, CosDict } from "../../cos/objects/containers";
import { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { Serializer, writeName, writeNumber, writeString } from "../../cos/syntax/serializer";
import { LARGEST_REAL } from "../values/checks";

/** A JavaScript string is a name, and bytes are a string. A dictionary is written in line, so it holds no reference. */
export type Operand = number | string | Uint8Array | CosDict | readonly Operand[];

/** One component is gray, three are RGB and four are CMYK. */
export type DeviceColor = readonly number[];

export type Resource = CosDict | CosArray | CosStream;

const COLOR_OPERATORS: Readonly<Record<number, string>> = { 1: "g", 3: "rg", 4: "k" };
const NAME_PREFIXES = {
  Font: "F",
  XObject: "X",
  ExtGState: "G",
  ColorSpace: "C",
  Pattern: "P",
  Shading: "S",
  Properties: "M",
} as const;

/** So that many additions to one page name each font once. */
const namesGiven = new WeakMap<CosDict, Map<Resource, string>>();

/** Six decimals, or six digits if that is more, within the range of a PDF real (ISO 32000-2, annex C). NaN becomes 0. */
function rounded(value: number): number {
  if (Number.isInteger(value) || Math.abs(value) >= 0.1)
    return Math.round(clamp(value, -LARGEST_REAL, LARGEST_REAL) * 1e6) / 1e6;
  return Math.abs(value) > 1e-12 ? Number(value.toPrecision(6)) : 0;
}

function directSerializer(): Serializer {
  return new Serializer(resolveLimits());
}

const RECTANGLE = [Verb.Move, Verb.Line, Verb.Line, Verb.Line, Verb.Close];

/** Whether a subpath is what `re` makes. */
function isRectangleAt(verbs: readonly Verb[], index: number, c: readonly number[], at: number): boolean {
  if (!RECTANGLE.every((verb, i) => verbs[index + i] === verb)) return false;
  return c[at + 1] === c[at + 3] && c[at + 2] === c[at + 4] && c[at + 5] === c[at + 7] && c[at + 6] === c[at];
}

/** Writes a content stream (7.8.2), and collects the resources that it names. */
export class ContentBuilder {
  readonly out = new ByteBuffer();
  private readonly resourceNames: Map<Resource, string>;

  /** @param resources Added to. The names that it already has are not used again. */
  constructor(readonly resources = new CosDict()) {
    this.resourceNames = namesGiven.get(resources) ?? new Map();
    namesGiven.set(resources, this.resourceNames);
  }

  /** @param operator Written as it is, unlike the operands. */
  add(operator: string, ...operands: Operand[]): this {
    for (const operand of operands) this.writeOperand(operand);
    this.out.latin1(`${operator}\n`);
    return this;
  }

  /** Runs `draw` between `q` and `Q`. */
  saved(draw: () => void): this {
    this.add("q");
    draw();
    return this.add("Q");
  }

  fillColor(color: DeviceColor): this {
    return this.add(COLOR_OPERATORS[color.length], ...color);
  }

  strokeColor(color: DeviceColor): this {
    return this.add(COLOR_OPERATORS[color.length].toUpperCase(), ...color);
  }

  /** Constructs a path, for the next operator to paint. */
  path({ verbs, coords }: Path): this {
    for (let i = 0, position = 0; i < verbs.length; i++) {
      if (isRectangleAt(verbs, i, coords, position)) {
        const [x, y] = [coords[position], coords[position + 1]];
        this.add("re", x, y, coords[position + 4] - x, coords[position + 5] - y);
        i += RECTANGLE.length - 1;
        position += 8;
        continue;
      }
      const end = position + (verbs[i] === Verb.Curve ? 6 : verbs[i] === Verb.Close ? 0 : 2);
      while (position < end) this.writeOperand(coords[position++]);
      this.add("mlch"[verbs[i]]);
    }
    return this;
  }

  inlineImage(entries: CosDict, data: Uint8Array): this {
    const { out } = this;
    const serializer = directSerializer();
    out.latin1("BI");
    for (const [key, slot] of entries.slots) {
      if (slot === null) continue;
      writeName(out, key);
      serializer.write(out, slot);
    }
    out.latin1(" ID ");
    out.append(data);
    return this.add("\nEI");
  }

  clipTo([left, bottom, right, top]: Rect): this {
    return this.add("re", left, bottom, right - left, top - bottom).add("W n");
  }

  /** The name by which the content can use an object. A direct object that has a parent is copied. */
  resource(category: keyof typeof NAME_PREFIXES, object: Resource): string {
    const known = this.resourceNames.get(object);
    if (known && this.resources.getDict(category)?.slots.has(known)) return known;
    if (!this.resources.getDict(category)) this.resources.set(category, {});
    const names = this.resources.getDict(category) as CosDict;
    let serial = names.slots.size;
    let name: string;
    do name = `${NAME_PREFIXES[category]}${++serial}`;
    while (names.slots.has(name));
    names.set(name, object.type !== "stream" && !object.isIndirect && object.owner ? object.clone() : object);
    this.resourceNames.set(object, name);
    return name;
  }

  /** A form XObject (8.10) that belongs to no document. It takes the resources, so it ends the builder's use. */
  toForm(box: Rect, matrix: Matrix): CosStream {
    const dict = new CosDict({
      Type: new CosName("XObject"),
      Subtype: new CosName("Form"),
      BBox: box.map(rounded),
      Matrix: matrix.map(rounded),
      Resources: this.resources,
      Length: this.out.length,
    });
    return new CosStream(dict, this.out.toBytes());
  }

  private writeOperand(operand: Operand): void {
    const { out } = this;
    if (typeof operand === "number") writeNumber(out, rounded(operand));
    else if (typeof operand === "string") writeName(out, operand);
    else if (operand instanceof Uint8Array) writeString(out, operand, false);
    else if (operand instanceof CosDict) directSerializer().write(out, operand);
    else {
      out.latin1("[");
      for (const item of operand) this.writeOperand(item);
      out.latin1("]");
    }
    out.latin1(" ");
  }
}
