import { ByteBuffer } from "../../as/byte-buffer";
import { encodeAscii85 } from "../../codec/ascii";
import { encodeFlate } from "../../codec/flate";
import { slotsWithoutCrypt } from "../copy";
import { filterChain, putFilterChain } from "../filters";
import { CosDict } from "../objects/containers";
import type { CosRef, Direct, Slot } from "../objects/cos-object";
import { CosStream, type StoredData } from "../objects/cos-stream";
import { type Numbering, Serializer, writeDigits, writeNumber } from "../syntax/serializer";
import type { Output } from "./output";
import type { SavePlan } from "./save-plan";

const SIGNATURES_VOID =
  "The document is signed. Its signatures are not valid in the saved file, which was written anew.";

/** Writes indirect objects: their syntax, their stream data and their encryption. */
export class ObjectWriter {
  private readonly serializer: Serializer;

  constructor(
    private readonly plan: SavePlan,
    numbering: Numbering,
  ) {
    this.serializer = new Serializer(plan.task.limits, numbering);
    this.serializer.ascii = plan.options.ascii ?? false;
    this.serializer.onSignature = (value): void => {
      // Zeros are room for a signature that has yet to be made.
      if (!plan.options.incremental && value.some(Boolean)) plan.task.warn("signature-affected", SIGNATURES_VOID);
    };
  }

  /** Writes a value with no encryption, as in a trailer or an object stream. */
  writePlain(out: ByteBuffer, value: Slot): void {
    this.serializer.encrypt = undefined;
    this.serializer.write(out, value);
  }

  writeObject(out: Output, ref: CosRef, number: number, generation = 0): void {
    const { plan, serializer } = this;
    const value = plan.valueOf(ref);
    const isPlain = ref === plan.encryptRef || (value instanceof CosStream && value.dict.slot("Type") === "XRef");
    const security = isPlain ? undefined : plan.security;
    serializer.encrypt =
      security && security.stringCipher !== "None"
        ? (bytes): Uint8Array => security.encrypt(security.stringCipher, bytes, number, generation, plan.random)
        : undefined;
    writeNumber(out.buffer, number);
    out.buffer.latin1(" ");
    writeDigits(out.buffer, generation);
    out.buffer.latin1(" obj\n");
    if (value instanceof CosStream) this.writeStream(out, value, number, generation);
    else serializer.write(out.buffer, value);
    out.text("\nendobj\n");
  }

  /** The object stream that holds these objects (ISO 32000-2, 7.5.7). */
  packObjects(members: readonly (readonly [number: number, value: Direct])[], base?: CosRef): CosStream {
    const index = new ByteBuffer();
    const bodies = new ByteBuffer(2 ** 12);
    for (const [number, value] of members) {
      index.latin1(`${number} ${bodies.length} `);
      this.writePlain(bodies, value);
      bodies.latin1("\n");
    }
    const slots = new Map<string, Slot>([
      ["Type", "ObjStm"],
      ["N", members.length],
      ["First", index.length],
      ["Extends", base ?? null],
      ["Filter", "FlateDecode"],
    ]);
    index.append(bodies.view());
    return new CosStream(CosDict.over(slots), encodeFlate(index.view()));
  }

  private writeStream(out: Output, stream: CosStream, number: number, generation: number): void {
    const { security, keepsSecurity, random } = this.plan;
    const { optimize, ascii } = this.plan.options;
    const slots = keepsSecurity ? stream.dict.slots : slotsWithoutCrypt(stream.dict);
    const dict =
      optimize || ascii
        ? CosDict.over(new Map(slots))
        : slots === stream.dict.slots
          ? stream.dict
          : CosDict.over(slots);
    let data = this.recode(stream, dict);
    const cipher = security?.cipherOfStream(dict) ?? "None";
    if (!(data instanceof Uint8Array) && (cipher !== "None" || data.isEncrypted)) data = data.read();
    if (security && data instanceof Uint8Array) data = security.encrypt(cipher, data, number, generation, random);

    const length = data instanceof Uint8Array ? data.length : data.length();
    this.serializer.writeStreamDict(out.buffer, dict, length);
    out.buffer.latin1("\nstream\n");
    if (data instanceof Uint8Array) out.bytes(data);
    else out.copy(length, data.readStored.bind(data));
    out.buffer.latin1("\nendstream");
  }

  /** The stream's own data, unless an option asks for another filter, which is then added to `dict`. */
  private recode(stream: CosStream, dict: CosDict): Uint8Array | StoredData {
    const { optimize, ascii } = this.plan.options;
    if (!optimize && !ascii) return stream.data;
    const chain = filterChain(dict);
    // XMP is meant to be found by programs that know nothing of PDF.
    const mayCompress = optimize && chain.length === 0 && dict.slot("Type") !== "Metadata";
    if (!mayCompress && !ascii) return stream.data;
    let bytes = stream.raw();
    const compressed = mayCompress ? encodeFlate(bytes) : bytes;
    if (compressed.length + "/Filter/FlateDecode".length < bytes.length) {
      bytes = compressed;
      chain.unshift({ name: "FlateDecode", parameters: undefined });
    }
    if (ascii && bytes.some((byte) => byte > 126 || (byte < 32 && byte !== 10))) {
      bytes = encodeAscii85(bytes);
      chain.unshift({ name: "ASCII85Decode", parameters: undefined });
    }
    if (chain.length > 0) putFilterChain(dict.slots, chain);
    return bytes;
  }
}
