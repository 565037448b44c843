// The peak memory of a thumbnail of a 10,000 x 14,000 scan, in each format, each in a process of its own.
// Usage: node bench/scan-memory.mjs [SCAN...], after `npm run build`. It fails if a scan takes more than 150 MB.
// The scans are made once, into the temp folder, with cjpeg, opj_compress and ppm2tiff. That takes a few minutes.
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";

const { CosName, PDDoc, renderPage } = await import(process.env.COSPDF ?? "../dist/index.js");
const { openFile } = await import(process.env.COSPDF_NODE ?? "../dist/node.js");

const [WIDTH, HEIGHT] = [10_000, 14_000];
const MOST_MB = 150;
const FOLDER = join(tmpdir(), "cospdf-scans");

const hash = (a, b) => Math.imul(Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b), 0xc2b2ae35) >>> 24;
const isInk = (x, y) => x > 800 && x < WIDTH - 800 && y % 200 > 110 && hash((x / 14) | 0, (y / 22) | 0) < 90;

/** Lines of marks on paper with a grain. With no channels, one bit to a pixel and 1 for ink. */
function row(y, channels) {
  const bytes = Buffer.alloc(channels * WIDTH || WIDTH / 8);
  for (let x = 0; x < WIDTH; x++) {
    const ink = isInk(x, y);
    if (channels === 0 && ink) bytes[x >> 3] |= 128 >> (x & 7);
    for (let c = 0; c < channels; c++) bytes[x * channels + c] = (ink ? 40 : 235) - 9 * c + (hash(x >> 1, y >> 1) & 7);
  }
  return bytes;
}

/** Runs a tool on the scan as a PBM, PGM or PPM file, and gives the file that it wrote. */
function convert(channels, extension, command) {
  const input = join(FOLDER, `scan.${["pbm", "pgm", "", "ppm"][channels]}`);
  const output = join(FOLDER, `scan.${extension}`);
  writeFileSync(input, `P${[4, 5, 0, 6][channels]}\n${WIDTH} ${HEIGHT}\n${channels ? "255\n" : ""}`);
  for (let y = 0; y < HEIGHT; y++) appendFileSync(input, row(y, channels));
  const [tool, ...args] = command(input, output);
  execFileSync(tool, args, { stdio: "ignore" });
  const bytes = readFileSync(output);
  for (const path of [input, output]) rmSync(path);
  return bytes;
}

function jpeg(channels, ...flags) {
  const data = convert(channels, "jpg", (input, output) => ["cjpeg", ...flags, "-outfile", output, input]);
  return { channels, filter: "DCTDecode", data };
}

function jpx(channels) {
  const data = convert(channels, "jp2", (from, to) => ["opj_compress", "-I", "-r", "20", "-i", from, "-o", to]);
  return { channels, filter: "JPXDecode", data };
}

function bilevelJpx() {
  const [input, output] = [join(FOLDER, "scan.raw"), join(FOLDER, "scan.jp2")];
  writeFileSync(
    input,
    new Uint8Array(WIDTH * HEIGHT).map((_, i) => !isInk(i % WIDTH, (i / WIDTH) | 0)),
  );
  execFileSync("opj_compress", ["-F", `${WIDTH},${HEIGHT},1,1,u`, "-i", input, "-o", output], { stdio: "ignore" });
  const data = readFileSync(output);
  for (const path of [input, output]) rmSync(path);
  return { channels: 0, filter: "JPXDecode", data };
}

/** The only strip of a TIFF file lies between its header and its directory. */
function group4() {
  const tiff = convert(0, "tif", (input, output) => ["ppm2tiff", "-c", "g4", "-r", `${HEIGHT}`, input, output]);
  return tiff.subarray(8, tiff.readUint32LE(4));
}

/** A page and one generic region, in MMR coding. Arithmetic coding fills the same bitmaps. */
function jbig2() {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const segment = (number, type, ...parts) => {
    const body = Buffer.concat(parts);
    return Buffer.concat([words(number), Buffer.of(type, 0, 1), words(body.length), body]);
  };
  const size = words(WIDTH, HEIGHT, 0, 0);
  const data = Buffer.concat([segment(0, 48, size, Buffer.alloc(3)), segment(1, 38, size, Buffer.of(0, 1), group4())]);
  return { channels: 0, filter: "JBIG2Decode", data };
}

/** Each row has PNG's filter Sub. */
function flate(channels) {
  const step = channels || 1;
  const rows = Array.from({ length: HEIGHT }, (_, y) => {
    const bytes = channels ? row(y, channels) : row(y, 0).map((byte) => ~byte);
    for (let i = bytes.length - 1; i >= step; i--) bytes[i] -= bytes[i - step];
    return [Buffer.of(1), bytes];
  });
  const parameters = { Predictor: 15, Columns: WIDTH, Colors: step, BitsPerComponent: channels ? 8 : 1 };
  return { channels, filter: "FlateDecode", parameters, data: deflateSync(Buffer.concat(rows.flat()), { level: 1 }) };
}

const SCANS = {
  "jpeg-grey": () => jpeg(1),
  "jpeg-rgb": () => jpeg(3),
  "progressive-grey": () => jpeg(1, "-progressive"),
  "progressive-rgb": () => jpeg(3, "-progressive"),
  ccitt: () => ({ channels: 0, filter: "CCITTFaxDecode", parameters: { K: -1, Columns: WIDTH }, data: group4() }),
  jbig2,
  "flate-1-bit": () => flate(0),
  "flate-grey": () => flate(1),
  "flate-rgb": () => flate(3),
  "jpx-1-bit": bilevelJpx,
  "jpx-grey": () => jpx(1),
  "jpx-rgb": () => jpx(3),
};

function documentWith({ channels, filter, parameters, data }) {
  const doc = PDDoc.create();
  const page = doc.addPage();
  const image = doc.cos.createStream(new Uint8Array(0));
  image.setRawBytes(data);
  const entries = {
    Subtype: new CosName("Image"),
    Width: WIDTH,
    Height: HEIGHT,
    BitsPerComponent: channels ? 8 : 1,
    ColorSpace: new CosName(channels === 3 ? "DeviceRGB" : "DeviceGray"),
    Filter: new CosName(filter),
    DecodeParms: parameters,
  };
  for (const [key, value] of Object.entries(entries)) image.dict.set(key, value);
  page.cos.set("MediaBox", [0, 0, 600, 840]);
  page.cos.set("Resources", { XObject: { Scan: image } });
  page.cos.set("Contents", doc.cos.createStream(new TextEncoder().encode("600 0 0 840 0 0 cm /Scan Do")));
  return doc.save();
}

/** The mean level shows that the scan was drawn: about 221 for one bit to a pixel, and 213 otherwise. */
function measure(path) {
  const { data } = renderPage(openFile(path).getPage(0), { width: 256, height: 256 });
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const level = data.reduce((sum, value, i) => (i % 4 === 0 ? sum + value : sum), 0) / (data.length / 4);
  return { peak: (maxRSS * 1024) / 1e6, seconds: (userCPUTime + systemCPUTime) / 1e6, level };
}

const pathOf = (name) => join(FOLDER, `${name}.pdf`);
const inChild = (...args) => execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...args]);
const names = process.argv.slice(2);
if (names[0] === "--make") writeFileSync(pathOf(names[1]), documentWith(SCANS[names[1]]()));
else if (names[0] === "--measure") console.log(JSON.stringify(measure(pathOf(names[1]))));
else {
  mkdirSync(FOLDER, { recursive: true });
  console.log("| scan | file, MB | peak, MB | CPU, s | mean level |\n|---|--:|--:|--:|--:|");
  for (const name of names.length > 0 ? names : Object.keys(SCANS)) {
    if (!existsSync(pathOf(name))) inChild("--make", name);
    const { peak, seconds, level } = JSON.parse(inChild("--measure", name));
    const cells = [statSync(pathOf(name)).size / 1e6, peak, seconds, level].map((value) => value.toFixed(1));
    console.log(`| ${name} | ${cells.join(" | ")} |`);
    if (peak > MOST_MB) process.exitCode = 1;
  }
}
