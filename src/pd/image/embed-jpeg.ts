import { concatBytes, matchesAt } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";
import { JpegFile } from "../../codec/jpeg/jpeg-file";
import type { CosDoc } from "../../cos/cos-doc";
import type { CosValue } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";

const ICC_MARKER = 0xe2;
const START_OF_SCAN = 0xda;
const ICC_LABEL = "ICC_PROFILE\0";
/** By the number of components: the device space, and the signature of a profile that fits it. */
const SPACES: Readonly<Record<number, readonly [name: string, signature: string] | undefined>> = {
  1: ["DeviceGray", "GRAY"],
  3: ["DeviceRGB", "RGB "],
  4: ["DeviceCMYK", "CMYK"],
};

/** A profile is cut into numbered APP2 segments (ICC.1, B.4). Undefined unless it is whole. */
function readProfile(jpeg: Uint8Array): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  for (let at = 2; jpeg[at] === 0xff && jpeg[at + 1] !== START_OF_SCAN; ) {
    const end = jpeg[at + 1] === 0xff ? at + 1 : at + 2 + ((jpeg[at + 2] << 8) | jpeg[at + 3]);
    if (jpeg[at + 1] === ICC_MARKER && matchesAt(jpeg, at + 4, ICC_LABEL))
      parts.push(jpeg.subarray(at + 4 + ICC_LABEL.length, end));
    at = end;
  }
  const profile = concatBytes(parts.sort((a, b) => a[0] - b[0]).map((part) => part.subarray(2)));
  const isWhole = matchesAt(profile, 36, "acsp") && new DataView(profile.buffer).getUint32(0) <= profile.length;
  return isWhole ? profile : undefined;
}

function colorSpaceOf(doc: CosDoc, jpeg: Uint8Array, components: number): CosValue {
  const space = SPACES[components];
  if (!space) throw new ASError("unsupported", `A JPEG image with ${components} components cannot be embedded.`);
  const device = new CosName(space[0]);
  const profile = readProfile(jpeg);
  if (!profile || !matchesAt(profile, 16, space[1])) return device;
  return [new CosName("ICCBased"), doc.createStream(profile, { entries: { N: components, Alternate: device } })];
}

/** Makes an image XObject whose data is the file itself. */
export function embedJpeg(doc: CosDoc, jpeg: Uint8Array): CosStream {
  const { frame, adobeTransform, isJfif } = new JpegFile(jpeg, true);
  const { width, height, components } = frame;
  if (width === 0 || height === 0) throw damaged(`A JPEG image has a size of ${width} x ${height}.`);
  if (frame.arithmetic || frame.precision !== 8) {
    const kind = frame.arithmetic ? "arithmetic coding" : "12-bit samples";
    throw new ASError("unsupported", `PDF viewers cannot show a JPEG with ${kind}. Save it as a baseline JPEG.`);
  }
  const isAdobe = adobeTransform !== undefined;
  const isPlainRgb = !isAdobe && !isJfif && String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
  const entries = {
    Type: new CosName("XObject"),
    Subtype: new CosName("Image"),
    Width: width,
    Height: height,
    BitsPerComponent: 8,
    ColorSpace: colorSpaceOf(doc, jpeg, components.length),
    // Adobe's programs store CMYK inverted.
    Decode: isAdobe && components.length === 4 ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined,
    Filter: new CosName("DCTDecode"),
    DecodeParms: isPlainRgb ? { ColorTransform: 0 } : undefined,
  };
  return doc.createStream(jpeg, { entries });
}
