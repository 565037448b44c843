import { standardLines } from "../../../src/codec/jbig2/standard-tables";
import { draw, noise, pixelAt, sample } from "../ccitt/pictures";
import { blank, OPERATORS, offsets, paste } from "./encoder/bitmaps";
import {
  END_OF_PAGE,
  embed,
  endOfStripe,
  genericRegion,
  halftoneRegion,
  pageInfo,
  patternDictionary,
  refinementRegion,
  tableSegment,
  UNKNOWN,
  withUnknownLength,
} from "./encoder/segments";
import { compose, symbolDictionary, textRegion } from "./encoder/symbols";

/** Streams of every kind, each with the picture that it should decode to. */
export const CASES = [];

/** Segments that others refer to are added before them. The page has the first region's size by default. */
function add(name, segments, { width, height, color = 0, stripe = 0 } = segments[0].picture) {
  const withReferred = (segment) => [...[...new Set(segment.refers)].flatMap(withReferred), segment];
  const all = [...new Set(segments.flatMap(withReferred))];
  const page = pageInfo(width, stripe ? UNKNOWN : height, { color, stripe });
  const picture = blank(width, height, color);
  for (const one of all) if (one.picture && !one.intermediate) paste(picture, one.picture, one.x, one.y, one.operator);
  const ordered = [...all.filter((one) => one.global), page, ...all.filter((one) => !one.global), END_OF_PAGE];
  CASES.push({ name, picture, ...embed(ordered) });
}

const speckle = (width, height, seed) => draw(width, height, (x, y) => noise(x, y, seed) < 0.5);
const retouch = (picture, seed, { width, height } = picture) =>
  draw(width, height, (x, y) => pixelAt(picture, x, y) ^ (y % 3 === 0 && noise(x, y, seed) < 0.1));
const range = (count) => Array.from({ length: count }, (_, i) => i);
const rings = sample(83, 50);

// Generic regions.
for (const template of [0, 1, 2, 3]) {
  for (const predicts of [false, true]) {
    const name = `generic template ${template}${predicts ? " with prediction" : ""}`;
    // Dense noise reaches the context that prediction shares.
    const picture = paste(sample(256, 300), speckle(256, 250, 1), 0, 50, 4);
    add(name, [genericRegion(predicts && template > 0 ? picture : rings, { template, predicts })]);
    const at = offsets(template === 0 ? "-5,0 9,-3 -20,0 -128,-1" : `${-template * 4},${template === 3 ? -2 : 0}`);
    add(`${name} and moved pixels`, [genericRegion(rings, { template, predicts, at })]);
  }
  const bars = draw(301, 60, (x, y) => (x > 90 + y && x < 230) !== noise(x, y, 3) < 0.004);
  add(`generic template ${template} over wide areas of one colour`, [genericRegion(bars, { template })]);
}
// The pixels of T.88, figure 8.
const predictionTile = ["0100110", "0110010", "0101000"];
const tiles = draw(84, 48, (x, y) => Number(predictionTile[y % 4]?.[x % 7] ?? predictionTile[2][x % 7]));
add("generic prediction that shares its context", [genericRegion(tiles, { predicts: true })]);
for (const width of [1, 7, 8, 9, 16]) add(`generic width ${width}`, [genericRegion(speckle(width, 20, 2))]);
add("extended template", [genericRegion(tiles, { template: "extended", predicts: true })]);
add("extended template with moved pixels", [
  genericRegion(rings, { template: "extended", at: range(12).map((i) => [i - 12, -(i % 4)]) }),
]);
add("MMR", [genericRegion(rings, { mmr: true })]);
add("MMR without an end of block", [genericRegion(rings, { mmr: true, endOfBlock: false })]);
for (const mmr of [false, true]) {
  const next = genericRegion(speckle(9, 9, 1), { x: 3, operator: 2 });
  add(`unknown length, MMR ${mmr}`, [withUnknownLength(genericRegion(rings, { mmr })), next]);
}
add("unknown length with fewer rows than declared", [withUnknownLength(genericRegion(rings), 60)], {
  width: 83,
  height: 60,
});

// Pages.
OPERATORS.forEach((name, operator) => {
  const patches = range(9).map((i) => genericRegion(speckle(3 + i * 2, 7, i), { x: i * 9, y: i * 6, operator }));
  add(`regions combined by ${name}`, [genericRegion(rings), ...patches]);
  add(`a black page and ${name}`, [genericRegion(rings, { operator })], { ...rings, color: 1 });
});
for (const color of [0, 1]) {
  const stripes = range(5).flatMap((i) => [
    genericRegion(sample(40, 10, i), { x: i, y: i * 10, operator: 2 }),
    endOfStripe(i * 10 + 9),
  ]);
  add(`stripes on a page of colour ${color} and unknown height`, stripes, { width: 45, height: 50, stripe: 10, color });
}

// Refinement regions.
const REFINEMENTS = { "template 0": {}, "template 1": { template: 1 }, "moved pixels": { at: offsets("-3,0 2,4") } };
for (const [name, options] of Object.entries(REFINEMENTS)) {
  for (const predicts of [false, true]) {
    const refined = refinementRegion(retouch(rings, 1), rings, { ...options, predicts, operator: 4 });
    add(`page refinement, ${name}, prediction ${predicts}`, [genericRegion(rings), refined]);
  }
}
const part = paste(blank(30, 20), rings, -11, -5);
add("refinement of part of the page", [
  genericRegion(rings),
  refinementRegion(retouch(part, 1), part, { x: 11, y: 5, operator: 4 }),
]);
add("refinement onto a blank page, template 1, prediction true", [
  refinementRegion(retouch(rings, 1), rings, {
    template: 1,
    predicts: true,
    refers: [genericRegion(rings, { intermediate: true })],
  }),
]);
const rough = genericRegion(rings, { intermediate: true });
const better = refinementRegion(retouch(rings, 1), rings, { intermediate: true, refers: [rough] });
add("refinement of intermediate regions", [refinementRegion(retouch(rings, 2), better.picture, { refers: [better] })]);

// Text regions.
const glyphs = range(9).map((i) => speckle(3 + i + (i % 3), 5 + Math.floor(i / 3) * 2, i));
const font = symbolDictionary(glyphs);
const scattered = range(30).map((i) => ({ id: i % 9, x: ((i * 13) % 70) - 3, y: Math.floor(i / 5) * 8 + (i % 2) - 2 }));
const lines = range(18).map((i) => ({ id: i % 9, x: (i % 6) * 13, y: Math.floor(i / 6) * 13 }));
const showAll = (dictionary, options = {}) => {
  const instances = dictionary.symbols.map((_, id) => ({ id, x: (id % 8) * 20, y: Math.floor(id / 8) * 16 }));
  return [textRegion(160, 48, [dictionary], instances, options)];
};

for (const corner of range(4)) {
  for (const transposed of [false, true]) {
    const options = { corner, transposed, stripBits: corner, spacing: corner * 5 - 8 };
    add(`text from corner ${corner}, transposed ${transposed}`, [textRegion(75, 48, [font], scattered, options)]);
  }
}
OPERATORS.slice(0, 4).forEach((name, symbolOperator) => {
  add(`text combined by ${name}`, [
    textRegion(75, 48, [font], scattered, { symbolOperator, color: symbolOperator & 1 }),
  ]);
});
const farApart = [3, 90, 5, 400, 7, 5000, 9].map((x) => ({ id: 1, x, y: 1 }));
add("text with every size of arithmetic integer", [textRegion(5010, 8, [font], farApart)]);

const refinedLines = (reach) =>
  lines.map((instance, i) => {
    const [dx, dy, wider, taller] = range(4).map((k) => Math.round((noise(i, k, 7) * 2 - 1) * reach));
    const glyph = glyphs[instance.id];
    const refined = retouch(glyph, i, { width: Math.max(glyph.width + wider, 1), height: glyph.height + taller });
    return i % 3 === 2 ? instance : { ...instance, refined, dx, dy };
  });
for (const [name, refinement] of Object.entries(REFINEMENTS)) {
  add(`refined text, ${name}`, [textRegion(80, 40, [font], refinedLines(3), { refinement, corner: 0 })]);
  add(`refined Huffman text, ${name}`, [textRegion(80, 40, [font], refinedLines(2), { refinement, huffman: {} })]);
}

// Huffman tables.
const customTable = (low, outOfBand = []) =>
  tableSegment({ low, high: low + 14, rangeBits: [1, 2, 3], prefixLengths: [3, 1, 3, 4, 4, ...outOfBand] });
add("text with custom tables", [
  textRegion(75, 48, [font], scattered, {
    stripBits: 2,
    huffman: { firstS: customTable(-1), deltaS: customTable(0, [3]), deltaT: customTable(1) },
  }),
]);
const customRefinement = ["refinedWidth", "refinedHeight", "refinedX", "refinedY", "refinedSize"].map((field, i) => [
  field,
  customTable(i - 3),
]);
add("refined text with custom tables", [
  textRegion(80, 40, [font], refinedLines(3), { refinement: {}, huffman: Object.fromEntries(customRefinement) }),
]);

/** A value from every line of a standard table. */
function valuesOf(table) {
  const { low, high, rangeBits, prefixLengths } = standardLines(table);
  let end = low;
  const values = rangeBits.map((bits) => {
    end += 2 ** bits;
    return end - 1;
  });
  return [...values, ...[low - 2, high + 1].filter((_, i) => prefixLengths[rangeBits.length + i] > 0)];
}
const runningSums = (start, values) => values.map((_, i) => values.slice(0, i + 1).reduce((a, b) => a + b, start));
const dot = symbolDictionary([blank(1, 1, 1)]);
for (const table of [6, 7]) {
  const instances = valuesOf(table).flatMap((value, i) => [
    { id: 0, x: 2100, y: 2 * i },
    { id: 0, x: 2100 + value, y: 2 * i + 1 },
  ]);
  add(`every line of table B.${table}`, [textRegion(4200, 32, [dot], instances, { huffman: { firstS: table } })]);
}
for (const table of [8, 9, 10]) {
  const instances = valuesOf(table).flatMap((value, y) => [40, 40 + value].map((x) => ({ id: 0, x, y })));
  add(`every line of table B.${table}`, [textRegion(4300, 21, [dot], instances, { huffman: { deltaS: table } })]);
}
for (const table of [11, 12, 13]) {
  const instances = runningSums(-1, valuesOf(table)).map((y) => ({ id: 0, x: 1, y }));
  add(`every line of table B.${table}`, [textRegion(3, 500, [dot], instances, { huffman: { deltaT: table } })]);
}
for (const table of [14, 15]) {
  const wide = symbolDictionary([speckle(40, 4, 1)]);
  const instances = valuesOf(table).map((dx, i) => ({ id: 0, x: 0, y: i * 4, refined: speckle(40, 4, i), dx }));
  const options = { refinement: {}, huffman: { refinedX: table } };
  add(`every line of table B.${table}`, [textRegion(40, 52, [wide], instances, options)]);
}
for (const [table, field] of Object.entries({ 2: "width", 3: "width", 4: "height", 5: "height" })) {
  const sizes = runningSums(0, [300, ...valuesOf(+table).sort((a, b) => b - a)]);
  const symbols = sizes.map((size, i) => (field === "width" ? speckle(size, 2, i) : speckle(2, size, i)));
  const instances = symbols.map((_, id) => ({ id, x: id * 2, y: id * 2 }));
  const size = field === "width" ? [560, 20] : [20, 560];
  const dictionary = symbolDictionary(symbols, { huffman: { [field]: +table } });
  add(`every line of table B.${table}`, [textRegion(...size, [dictionary], instances)]);
}
// Export runs use table B.1. Each round here makes four times the symbols.
range(9).reduce((fewer, round) => {
  const inputs = new Array(4).fill(fewer);
  const count = fewer.symbols.length * 4;
  const dictionary = symbolDictionary([glyphs[0]], { inputs, huffman: {}, isExported: (i) => i === count });
  if ([0, 2, 4, 8].includes(round)) add(`an export run of ${count}`, showAll(dictionary));
  return round < 8 && symbolDictionary([], { inputs });
}, dot);

// Symbol dictionaries.
for (const template of range(4)) {
  const at = offsets(template === 0 ? "-2,0 1,-3 0,-4 -3,-2" : "-1,-3");
  add(`dictionary template ${template}`, showAll(symbolDictionary(glyphs, { template })));
  add(`dictionary template ${template} with moved pixels`, showAll(symbolDictionary(glyphs, { template, at })));
}
add("Huffman dictionary", showAll(symbolDictionary(glyphs, { huffman: {} }), { huffman: {} }));
add("uncompressed dictionary", showAll(symbolDictionary(glyphs, { huffman: {}, uncompressed: true })));
const customSizes = { height: customTable(1), width: customTable(0, [3]), size: customTable(9) };
add("dictionary with custom tables", showAll(symbolDictionary(glyphs, { huffman: customSizes })));
const oddOnes = symbolDictionary(glyphs.slice(0, 4), { inputs: [font], isExported: (i) => i % 3 !== 1 });
add("partial export", showAll(oddOnes));
add("global dictionary", showAll({ ...font, global: true }));
const sparse = [0, 5, 20, 21, 22, 23, 24, 25, 44].map((id, i) => ({ id, x: i * 14, y: 0 }));
add("many references and unused symbols", [textRegion(130, 10, new Array(5).fill(font), sparse, { huffman: {} })]);
for (const number of [257, 65537]) {
  add(`segment number ${number}`, [{ ...showAll({ ...font, number: number - 1 })[0], number, longPage: true }]);
}

const touchedUp = glyphs.map((glyph, id) => ({ ...retouch(glyph, id), refines: { id, dx: (id % 3) - 1, dy: id % 2 } }));
const pieces = [
  { id: 0, x: 0, y: 0 },
  { id: 9, x: 4, y: 0 },
  { id: 2, x: 8, y: 3, refined: retouch(glyphs[2], 1), dx: 1 },
];
const ligature = { ...compose(16, 12, [...glyphs, ...touchedUp], pieces), instances: pieces };
const aggregates = [...touchedUp, ligature, { ...retouch(ligature, 1), refines: { id: 18, dx: 0, dy: 0 } }];
for (const [name, refinement] of Object.entries(REFINEMENTS)) {
  const options = { inputs: [font], refinement };
  add(`aggregate symbols, ${name}`, showAll(symbolDictionary(aggregates, options)));
  add(`Huffman aggregate symbols, ${name}`, showAll(symbolDictionary(aggregates, { ...options, huffman: {} })));
}
const retaining = symbolDictionary(glyphs, { retains: true });
const reusing = (seed) => symbolDictionary([speckle(9, 9, seed)], { inputs: [retaining], reuses: true });
add("retained generic contexts", [...showAll(reusing(1)), ...showAll(reusing(2), { y: 20 })]);
const retainingRefined = symbolDictionary(touchedUp, { inputs: [font], refinement: {}, retains: true });
add(
  "retained refinement contexts",
  showAll(symbolDictionary(touchedUp.slice(6), { inputs: [retainingRefined], refinement: {}, reuses: true })),
);

// Halftone regions.
const patterns = range(11).map((i) => speckle(5, 4, i));
const grayAt = (n, m) => Math.floor(noise(n, m, 4) * 11);
const upright = [0, 0, 1024, 0];
const turned = [-5000, 900, 900, 400];
const halftone = (dictionary, options) => [halftoneRegion(50, 40, dictionary, 19, 17, grayAt, options)];
for (const template of range(4)) {
  const dictionary = patternDictionary(patterns, { template });
  add(`halftone template ${template}`, halftone(dictionary, { template, grid: upright }));
  add(`halftone template ${template} with skipping`, halftone(dictionary, { template, grid: turned, skips: true }));
}
add("MMR halftone", halftone(patternDictionary(patterns, { mmr: true }), { mmr: true, grid: turned }));
OPERATORS.forEach((name, cellOperator) => {
  const options = { cellOperator, color: cellOperator & 1, grid: [0, 0, 768, 0] };
  add(`halftone combined by ${name}`, halftone(patternDictionary(patterns), options));
});
add("halftone of one pattern", [
  halftoneRegion(20, 20, patternDictionary([patterns[0]]), 5, 5, () => 0, { grid: upright }),
]);
