import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sampleAt } from "./pattern";

function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "cospdf-jpx-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Compresses the test pattern to a bare codestream with opj_compress. */
export function compress(flags, { width = 67, height = 53, components = 3, bits = 8, signed = false, steps } = {}) {
  const bytes = [];
  for (let component = 0; component < components; component++) {
    const [stepX, stepY] = steps?.[component] ?? [1, 1];
    for (let y = 0; y < height / stepY; y++) {
      for (let x = 0; x < width / stepX; x++) {
        const value = sampleAt(x, y, component, bits) - (signed ? 2 ** (bits - 1) : 0);
        bytes.push(...(bits > 8 ? [value >> 8, value] : [value]));
      }
    }
  }
  const spacing = steps ? `@${steps.map((step) => step.join("x")).join(":")}` : "";
  const format = `${width},${height},${components},${bits},${signed ? "s" : "u"}${spacing}`;
  return compressRaw(Uint8Array.from(bytes), format, flags);
}

/** @param format As opj_compress takes it after -F. */
export function compressRaw(samples, format, flags = "") {
  return inFolder((cwd) => {
    writeFileSync(join(cwd, "in.raw"), samples);
    const options = ["-i", "in.raw", "-F", format, "-o", "out.j2k", ...flags.split(" ").filter(Boolean)];
    execFileSync("opj_compress", options, { cwd, stdio: "pipe" });
    return new Uint8Array(readFileSync(join(cwd, "out.j2k")));
  });
}

/** The components as opj_decompress gives them, each at its own size, scaled to 8 bits. */
export function decompress(data, droppedLevels = 0) {
  return inFolder((cwd) => {
    const name = data[0] === 0xff ? "in.j2k" : "in.jp2";
    writeFileSync(join(cwd, name), data);
    execFileSync("opj_decompress", ["-i", name, "-o", "out.pgx", "-r", `${droppedLevels}`], { cwd, stdio: "pipe" });
    const planes = readdirSync(cwd).filter((file) => file.endsWith(".pgx"));
    return planes.sort().map((file) => readPgx(readFileSync(join(cwd, file))));
  });
}

function readPgx(file) {
  const start = file.indexOf(10) + 1;
  const [, , sign, ...numbers] = file.toString("latin1", 0, start).trim().split(" ");
  const [bits, width, height] = numbers.map(Number);
  const size = bits > 8 ? 2 : 1;
  const samples = Uint8Array.from({ length: width * height }, (_, index) => {
    const position = start + index * size;
    const value = sign === "-" ? file.readIntBE(position, size) + 2 ** (bits - 1) : file.readUIntBE(position, size);
    return Math.round((value * 255) / (2 ** bits - 1));
  });
  return { width, height, samples };
}

/** The greatest difference between a decoded image and OpenJPEG's planes of the same size. */
export function greatestDifference(image, planes) {
  let greatest = 0;
  planes.forEach(({ samples }, component) => {
    samples.forEach((sample, index) => {
      greatest = Math.max(greatest, Math.abs(sample - image.data[index * planes.length + component]));
    });
  });
  return greatest;
}
