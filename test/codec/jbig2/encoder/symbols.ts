import { standardLines } from "../../../../src/codec/jbig2/standard-tables";
import { longs, words } from "../../../support/binary";
import { pack } from "../../ccitt/pictures";
import {
  blank,
  encodeGeneric,
  encodeRefinement,
  nominal,
  offsetBytes,
  paste,
  refinementPixels,
  sideBySide,
} from "./bitmaps";
import { BitWriter, bitsFor, encodeMmr, MqEncoder, writeCode, writeHuffman } from "./coders";
import { region } from "./segments";

// For each field: its selector's place and size in the flags, and the standard tables that it can select.
const TEXT_FIELDS = {
  firstS: [0, 2, [6, 7]],
  deltaS: [2, 2, [8, 9, 10]],
  deltaT: [4, 2, [11, 12, 13]],
  refinedWidth: [6, 2, [14, 15]],
  refinedHeight: [8, 2, [14, 15]],
  refinedX: [10, 2, [14, 15]],
  refinedY: [12, 2, [14, 15]],
  refinedSize: [14, 1, [1]],
};
const DICTIONARY_FIELDS = { height: [2, 2, [4, 5]], width: [4, 2, [2, 3]], size: [6, 1, [1]], instances: [7, 1, [1]] };
const WIDE_REFINEMENT = { refinedWidth: 15, refinedHeight: 15, refinedX: 15, refinedY: 15 };

/** `choices` maps fields to the number of a standard table, or to a table segment. */
function selectTables(fields, choices) {
  const selection = { flags: 0, lines: {}, segments: [] };
  for (const [field, [shift, bits, numbers]] of Object.entries(fields)) {
    const choice = choices[field] ?? numbers[0];
    selection.flags |= (choice.lines ? 2 ** bits - 1 : numbers.indexOf(choice)) << shift;
    selection.lines[field] = choice.lines ?? standardLines(choice);
    if (choice.lines) selection.segments.push(choice);
  }
  return selection;
}

/** Writes named fields with the given Huffman tables, or else arithmetically. */
class FieldWriter {
  readonly bits = new BitWriter();
  readonly mq = new MqEncoder();
  readonly contexts = {};

  constructor(
    readonly lines,
    readonly idLengths,
    readonly refinement,
  ) {}

  contextsOf(field) {
    this.contexts[field] ??= {};
    return this.contexts[field];
  }

  integer(field, value, plainBits = undefined) {
    if (!this.lines) this.mq.integer(this.contextsOf(field), value);
    else if (plainBits) this.bits.write(value, plainBits);
    else writeHuffman(this.bits, this.lines[field], value);
  }

  symbolId(id) {
    if (this.lines) writeCode(this.bits, this.idLengths, id);
    else this.mq.symbolId(this.contextsOf("id"), id, bitsFor(this.idLengths.length));
  }

  refine(picture, reference, dx, dy) {
    const encoder = this.lines ? new MqEncoder() : this.mq;
    encodeRefinement(encoder, this.contextsOf("refinement"), picture, reference, dx, dy, this.refinement);
    if (!this.lines) return;
    const bytes = encoder.finish();
    this.integer("refinedSize", bytes.length);
    this.bits.append(bytes);
  }

  finish() {
    return this.lines ? this.bits.finish() : this.mq.finish();
  }
}

/** T.88, 6.4.5. An instance gives its top left corner, and perhaps a `refined` picture with the offsets `dx`, `dy`. */
function writeInstances(writer, symbols, instances, options) {
  const { stripBits = 0, corner = 1, transposed = false, spacing = 0, firstStrip = -1 } = options;
  let strip = firstStrip;
  let firstS = 0;
  let end = 0;
  writer.integer("deltaT", -strip);
  instances.forEach(({ id, x, y, refined, dx = 0, dy = 0 }, i) => {
    const { width, height } = refined ?? symbols[id];
    const [s, t] = transposed ? [y, corner & 2 ? x + width - 1 : x] : [x, corner & 1 ? y : y + height - 1];
    if (i > 0 && t >> stripBits === strip) {
      writer.integer("deltaS", s - end - spacing);
    } else {
      if (i > 0) writer.integer("deltaS", null);
      writer.integer("deltaT", (t >> stripBits) - strip);
      writer.integer("firstS", s - firstS);
      [strip, firstS] = [t >> stripBits, s];
    }
    end = s + (transposed ? height : width) - 1;
    if (stripBits > 0) writer.integer("t", t - (strip << stripBits), stripBits);
    writer.symbolId(id);
    if (writer.refinement) writer.integer("isRefined", refined ? 1 : 0, 1);
    if (!refined) return;
    const growth = [width - symbols[id].width, height - symbols[id].height];
    writer.integer("refinedWidth", growth[0]);
    writer.integer("refinedHeight", growth[1]);
    writer.integer("refinedX", dx);
    writer.integer("refinedY", dy);
    writer.refine(refined, symbols[id], Math.floor(growth[0] / 2) + dx, Math.floor(growth[1] / 2) + dy);
  });
  writer.integer("deltaS", null);
}

export function compose(width, height, symbols, instances, { color = 0, symbolOperator = 0 } = {}) {
  const picture = blank(width, height, color);
  for (const { id, x, y, refined } of instances) paste(picture, refined ?? symbols[id], x, y, symbolOperator);
  return picture;
}

/** T.88, 7.4.3.1.7, with every run code six bits long. */
function writeIdLengths(writer, lengths) {
  for (let i = 0; i < 35; i++) writer.write(6, 4);
  for (let i = 0; i < lengths.length; ) {
    const isZero = lengths[i] === 0;
    let run = 1;
    while (lengths[i + run] === lengths[i] && run < (isZero ? 138 : 6)) run++;
    if (run < 3 || (!isZero && lengths[i - 1] !== lengths[i])) {
      writer.write(lengths[i++], 6);
      continue;
    }
    const [code, least, bits] = !isZero ? [32, 3, 2] : run < 11 ? [33, 3, 3] : [34, 11, 7];
    writer.write(code, 6);
    writer.write(run - least, bits);
    i += run;
  }
  writer.append();
}

/** T.88, 7.4.3. `huffman` holds the choice of tables. */
export function textRegion(width, height, dictionaries, instances, options = {}) {
  const { huffman, refinement, stripBits, corner = 1, transposed, symbolOperator, color, spacing } = options;
  const symbols = dictionaries.flatMap((dictionary) => dictionary.symbols);
  const tables = selectTables(TEXT_FIELDS, huffman ?? {});
  const idLengths = symbols.map((_, i) => (instances.some(({ id }) => id === i) ? bitsFor(symbols.length) || 1 : 0));
  const writer = new FieldWriter(huffman && tables.lines, idLengths, refinement);
  if (huffman) writeIdLengths(writer.bits, idLengths);
  writeInstances(writer, symbols, instances, options);
  const coding = !!huffman | (!!refinement << 1) | (refinement?.template << 15);
  const layout = (stripBits << 2) | (corner << 4) | (transposed << 6) | ((spacing & 31) << 10);
  const picture = compose(width, height, symbols, instances, options);
  return region(4, picture, { ...options, refers: [...dictionaries, ...tables.segments] }, [
    ...words(coding | layout | (symbolOperator << 7) | (color << 9)),
    ...(huffman ? words(tables.flags) : []),
    ...(refinement ? offsetBytes(refinementPixels(refinement)) : []),
    ...longs(instances.length),
    ...writer.finish(),
  ]);
}

/** T.88, 6.5.8.2. A symbol has either `refines: { id, dx, dy }` or `instances`. */
function writeAggregate(writer, symbols, symbol) {
  writer.integer("instances", symbol.instances?.length ?? 1);
  if (symbol.instances) return writeInstances(writer, symbols, symbol.instances, {});
  const { id, dx, dy } = symbol.refines;
  writer.symbolId(id);
  writer.integer("refinedX", dx);
  writer.integer("refinedY", dy);
  return writer.refine(symbol, symbols[id], dx, dy);
}

/** T.88, 7.4.2. Neighbours of one height form a class. */
export function symbolDictionary(added, options = {}) {
  const { huffman, refinement, inputs = [], template = 0, at = nominal(template), isExported = () => true } = options;
  const symbols = [...inputs.flatMap((dictionary) => dictionary.symbols), ...added];
  const tables = selectTables(DICTIONARY_FIELDS, huffman ?? {});
  const lines = { ...selectTables(TEXT_FIELDS, WIDE_REFINEMENT).lines, ...tables.lines, exports: standardLines(1) };
  const idLengths = symbols.map(() => bitsFor(symbols.length) || 1);
  const writer = new FieldWriter(huffman && lines, idLengths, refinement);
  if (options.reuses) {
    const { generic, refinement } = structuredClone(inputs.at(-1).contexts);
    Object.assign(writer.contexts, { generic, refinement });
  }

  for (let i = 0; i < added.length; ) {
    const { height } = added[i];
    writer.integer("height", height - (added[i - 1]?.height ?? 0));
    const members = [];
    for (; added[i]?.height === height; members.push(added[i++])) {
      writer.integer("width", added[i].width - (members.at(-1)?.width ?? 0));
      if (refinement) writeAggregate(writer, symbols, added[i]);
      else if (!huffman) encodeGeneric(writer.mq, writer.contextsOf("generic"), added[i], { template, at });
    }
    writer.integer("width", null);
    if (!huffman || refinement) continue;
    const bytes = options.uncompressed ? pack(sideBySide(members)) : encodeMmr(sideBySide(members));
    writer.integer("size", options.uncompressed ? 0 : bytes.length);
    writer.bits.append(bytes);
  }
  for (let i = 0, flag = false; i < symbols.length; flag = !flag) {
    const start = i;
    while (i < symbols.length && isExported(i) === flag) i++;
    writer.integer("exports", i - start);
  }

  const exported = symbols.filter((_, i) => isExported(i));
  const coding = !!huffman | (!!refinement << 1) | (template << 10) | (refinement?.template << 12);
  const data = [
    ...words(coding | tables.flags | (options.reuses << 8) | (options.retains << 9)),
    ...(huffman ? [] : offsetBytes(at)),
    ...(refinement ? offsetBytes(refinementPixels(refinement)) : []),
    ...longs(exported.length),
    ...longs(added.length),
    ...writer.finish(),
  ];
  return { type: 0, refers: [...inputs, ...tables.segments], data, symbols: exported, contexts: writer.contexts };
}
