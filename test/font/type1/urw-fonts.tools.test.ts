import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { openFont } from "../support/open-font";

// Debian's fonts-urw-base35 has each face as Type 1, as OpenType and as metrics.
const read = (path) => readFileSync(`/usr/share/fonts/${path}`);
const METRICS = /^C (\S+) ; WX (\S+) ; N (\S+) ; B (\S+) (\S+) (\S+) (\S+) ;/gm;

it.each(["NimbusRoman-Regular", "NimbusSans-BoldItalic", "Z003-MediumItalic"])("agrees with the AFM of %s", (face) => {
  const metrics = [...read(`type1/urw-base35/${face}.afm`).toString().matchAll(METRICS)];
  expect(metrics.length).toBeGreaterThan(800);
  for (const path of [`type1/urw-base35/${face}.t1`, `X11/Type1/${face}.pfb`, `opentype/urw-base35/${face}.otf`]) {
    const { font, width, warnings } = openFont(read(path));
    const wrong = metrics.filter(([, code, advance, name, ...box]) => {
      const outline = font.outline(font.glyphForName(name));
      const isBoxRight = outline.isEmpty || outline.bounds().every((edge, i) => Math.abs(edge * 1000 - +box[i]) <= 1);
      const isCodeRight = +code < 0 || font.builtInEncoding()[+code] === name;
      return !isBoxRight || !isCodeRight || width(name) !== +advance;
    });
    expect([path, wrong.map((match) => match[3]), warnings]).toEqual([path, [], []]);
  }
});
