import { longs, words } from "../../support/binary";

/** Ways to take a codestream apart and rebuild it, for the features that opj_compress does not write. */
export const [SIZ, COD, COC, QCD, QCC, POC, PPM, PPT] = [0x51, 0x52, 0x53, 0x5c, 0x5d, 0x5f, 0x60, 0x61];

/** Gives `{ main, parts }`. A header is a list of `{ marker, body }`, and a part is `{ tile, header, data }`. */
export function split(codestream) {
  const bytes = Buffer.from(codestream);
  let position = 2;
  const readHeader = (endMarker) => {
    const header = [];
    while (bytes[position + 1] !== endMarker) {
      const end = position + 2 + bytes.readUInt16BE(position + 2);
      header.push({ marker: bytes[position + 1], body: [...bytes.subarray(position + 4, end)] });
      position = end;
    }
    return header;
  };
  const main = readHeader(0x90);
  const parts = [];
  while (bytes[position + 1] === 0x90) {
    const tile = bytes.readUInt16BE(position + 4);
    const end = position + bytes.readUInt32BE(position + 6);
    position += 12;
    parts.push({ tile, header: readHeader(0x93), data: [...bytes.subarray(position + 2, end)] });
    position = end;
  }
  return { main, parts };
}

export function join({ main, parts }) {
  const write = (header) => header.flatMap(({ marker, body }) => [0xff, marker, ...words(body.length + 2), ...body]);
  const written = parts.flatMap(({ tile, header, data }, index) => {
    const rest = [...write(header), 0xff, 0x93, ...data];
    const number = parts.slice(0, index).filter((part) => part.tile === tile).length;
    return [0xff, 0x90, 0, 10, ...words(tile), ...longs(rest.length + 12), number, 0, ...rest];
  });
  return Uint8Array.from([0xff, 0x4f, ...write(main), ...written, 0xff, 0xd9]);
}

export const bodyOf = (header, marker) => header.find((segment) => segment.marker === marker).body;

export function edit(codestream, change) {
  const pieces = split(codestream);
  change(pieces);
  return join(pieces);
}

/** Cuts data that has SOP and EPH markers into packets. */
function packetsOf(data) {
  const bytes = Buffer.from(data);
  const packets = [];
  for (let start = 0; start >= 0 && start < data.length; ) {
    const headerEnd = bytes.indexOf("ff92", start + 6, "hex") + 2;
    const next = bytes.indexOf("ff91", headerEnd, "hex");
    const body = data.slice(headerEnd, next < 0 ? undefined : next);
    packets.push({ start: data.slice(start, start + 6), header: data.slice(start + 6, headerEnd), body });
    start = next;
  }
  return packets;
}

/** Moves the packet headers into two PPM segments, or two PPT segments for each tile-part. */
export function packHeaders(codestream, marker) {
  const halves = (bytes, index) => [
    { marker, body: [index, ...bytes.slice(0, 5)] },
    { marker, body: [index + 1, ...bytes.slice(5)] },
  ];
  return edit(codestream, ({ main, parts }) => {
    const all = parts.flatMap((part, index) => {
      const packets = packetsOf(part.data);
      const headers = packets.flatMap(({ header }) => header);
      part.data = packets.flatMap(({ start, body }) => [...start, ...body]);
      if (marker === PPT) part.header.push(...halves(headers, 2 * index));
      return [...longs(headers.length), ...headers];
    });
    if (marker === PPM) main.push(...halves(all, 0));
  });
}

/** Moves the true COD and QCD into the tiles, and leaves wrong ones in the main header. */
export function overrideInTiles(codestream) {
  return edit(codestream, ({ main, parts }) => {
    for (const marker of [COD, QCD]) {
      const body = bodyOf(main, marker);
      for (const part of parts) {
        if (part === parts.find(({ tile }) => tile === part.tile)) part.header.push({ marker, body: [...body] });
      }
      body[marker === COD ? 8 : 0] ^= 0x20;
    }
  });
}

/** Makes two grey images the components of one, the second with its own COC and QCC. */
export function combine(first, second) {
  const other = split(second);
  return edit(first, ({ main, parts }) => {
    const size = bodyOf(main, SIZ);
    size[35] = 2;
    size.push(...bodyOf(other.main, SIZ).slice(36));
    bodyOf(main, COD)[1] = 4;
    main.push({ marker: COC, body: [1, 0, ...bodyOf(other.main, COD).slice(5)] });
    main.push({ marker: QCC, body: [1, ...bodyOf(other.main, QCD)] });
    parts[0].data.push(...other.parts[0].data);
  });
}

/** Declares another order in COD, and the true LRCP of two layers in three overlapping POC entries. */
export function changeProgression(codestream) {
  return edit(codestream, ({ main }) => {
    bodyOf(main, COD)[1] = 4;
    main.push({ marker: POC, body: [0, 0, 0, 1, 1, 3, 1, 0, 0, 0, 1, 3, 3, 0, 0, 0, 0, 2, 3, 3, 0] });
  });
}

export const box = (type, body) => [...longs(body.length + 8), ...Buffer.from(type), ...body];
export const colorBox = (space) => box("colr", [1, 0, 0, ...longs(space)]);

/** Puts a codestream in a JP2 file with the given header boxes. */
export function wrap(codestream, ...boxes) {
  return Uint8Array.from([
    ...box("jP  ", [13, 10, 0x87, 10]),
    ...box("ftyp", [...Buffer.from("jp2 \0\0\0\0jp2 ")]),
    ...box("jp2h", boxes.flat()),
    ...box("jp2c", codestream),
  ]);
}
