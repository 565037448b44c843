import { invalidArgument } from "../../as/errors";
import type { Task } from "../../as/task";
import { createSecurity } from "../crypt/create-security";
import type { RandomBytes, SecurityHandler } from "../crypt/security-handler";
import type { ObjectStore } from "../object-store";
import { CosArray, CosDict } from "../objects/containers";
import { CosRef, type Direct, type Slot } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";
import { CosName } from "../objects/scalars";
import { PDF_HEADER } from "../read/cos-file";
import type { SaveOptions } from "./save-options";

/** Keys that describe one cross-reference section, or that each save sets anew. */
const SECTION_KEYS =
  /* @__PURE__ */ "Size Prev XRefStm Type W Index Length Filter DecodeParms DP DL F FFilter FDecodeParms ID Encrypt".split(
    " ",
  );

const secureRandom: RandomBytes = (length) => crypto.getRandomValues(new Uint8Array(length));

/** An ID has to be unique, not secret (14.4), and secure bytes take as long as saving a short file. */
function newFileId(): Uint8Array {
  const id = new Uint8Array(16);
  // The clock is for processes that were restored from one snapshot, and so draw the same numbers.
  for (let i = 0, time = Date.now(); i < id.length; i++, time /= 256) id[i] = (Math.random() * 256) ^ time;
  return id;
}

function checkedRandom(random: RandomBytes): RandomBytes {
  return (length) => {
    const bytes = random(length);
    if (ArrayBuffer.isView(bytes) && bytes.length === length) return new Uint8Array(bytes);
    throw invalidArgument(`random(${length}) must return that many bytes.`);
  };
}

/** What every kind of save settles first: the trailer, IDs and encryption. It leaves the document unchanged. */
export class SavePlan {
  readonly random: RandomBytes;
  readonly security: SecurityHandler | undefined;
  /** Whether `security` is the opened file's, so that the streams' own crypt filters still mean something. */
  readonly keepsSecurity: boolean;
  /** The entries that all of the new file's trailers share. */
  readonly trailer: CosDict;
  /** Written without encryption, and never in an object stream. */
  readonly encryptRef: CosRef | undefined;
  /** Objects that are written with another value than they have. */
  private readonly substitutes = new Map<CosRef, Direct>();
  /** Objects that are left out, and the equal object that references to them lead to. */
  readonly aliases = new Map<CosRef, CosRef>();

  constructor(
    readonly store: ObjectStore,
    readonly options: SaveOptions,
    readonly task: Task,
  ) {
    const { doc, file } = store;
    this.random = options.random ? checkedRandom(options.random) : secureRandom;
    const kept = options.encryption === undefined ? file?.security : undefined;
    const instanceId = options.id ?? (options.random ? this.random(16) : newFileId());
    const permanentId = kept?.fileId ?? (doc.id?.[0].length ? doc.id[0] : instanceId);
    this.security = options.encryption ? createSecurity(options.encryption, permanentId, this.random) : kept;
    this.keepsSecurity = kept !== undefined;
    if (this.security && options.ascii)
      throw invalidArgument("An encrypted file cannot be ASCII. Pass encryption: false.");

    const slots = new Map<string, Slot>();
    store.trailer.slots.forEach((slot, key) => {
      if (!SECTION_KEYS.includes(key)) slots.set(key, slot);
    });
    this.trailer = CosDict.over(slots);
    this.trailer.weakKeys = store.trailer.weakKeys;
    // Some files hold these directly, which the standard forbids.
    slots.set("Root", doc.root.ref ?? this.extraObject(doc.root));
    const info = slots.get("Info");
    if (info instanceof CosDict) slots.set("Info", this.extraObject(info));
    if (this.isPdf || this.security) {
      slots.set("ID", CosArray.over([permanentId, instanceId].map((id) => new CosString(id, { hex: true }))));
    }
    if (this.security) {
      const stored = options.incremental ? this.untouchedEncrypt() : undefined;
      const encrypt = stored ?? this.extraObject(this.security.dict);
      this.encryptRef = encrypt instanceof CosRef ? encrypt : undefined;
      slots.set("Encrypt", encrypt);
    }
    if (options.encryption && this.security?.revision === 6 && doc.version < "2.0") this.declareAes256();
  }

  get isPdf(): boolean {
    return this.store.doc.header === PDF_HEADER;
  }

  /** An object that only the saved file has. Its number is below zero. */
  extraObject(value: Direct): CosRef {
    const ref = new CosRef(this.store, -1);
    ref.value = value;
    return ref;
  }

  /** Has an object written with another value than the document gives it. */
  substitute(ref: CosRef, value: Direct): void {
    this.substitutes.set(ref, value);
  }

  valueOf(ref: CosRef): Direct {
    return (this.substitutes.size > 0 ? this.substitutes.get(ref) : undefined) ?? ref.resolve();
  }

  /** The object that a reference leads to in the saved file. */
  target(ref: CosRef): CosRef {
    const value = ref.resolve();
    // An object that is only a reference to another stands for that other.
    const owner = typeof value === "object" && value?.owner instanceof CosRef && ref.number > 0 ? value.owner : ref;
    return (this.aliases.size > 0 ? this.aliases.get(owner) : undefined) ?? owner;
  }

  /** The first lines of a new file, with a version high enough for what it uses. */
  header(usesObjectStreams: boolean): string {
    const { header, version } = this.store.doc;
    const forCipher =
      this.options.encryption && this.security ? ["1.3", "1.4", "1.6", "1.7", "1.7"][this.security.revision - 2] : "";
    const needed = this.isPdf ? [version, forCipher, usesObjectStreams ? "1.5" : ""].sort()[2] : version;
    // High bytes in a comment tell transfer programs that the file is binary (7.5.2).
    return `${header}${needed}\n${this.options.ascii ? "" : "%\xe2\xe3\xcf\xd3\n"}`;
  }

  /** The opened file's /Encrypt, unless an edit may have made it differ from what the file is encrypted by. */
  private untouchedEncrypt(): Slot | undefined {
    const { store } = this;
    const stored = store.trailer.slot("Encrypt");
    const holder = stored instanceof CosDict ? stored.enclosingRef : stored;
    return stored === store.file?.encryptSlot && !store.changed.has(holder as CosRef) ? stored : undefined;
  }

  /** Has the catalog written with one entry changed. */
  overrideInCatalog(key: string, slot: Slot): void {
    const { root } = this.store.doc;
    const catalog = CosDict.over(new Map(root.slots).set(key, slot));
    catalog.weakKeys = root.weakKeys;
    this.substitutes.set(this.trailer.slot("Root") as CosRef, catalog);
  }

  /** Before PDF 2.0, revision 6 is Adobe's extension level 8. */
  private declareAes256(): void {
    const { doc } = this.store;
    if ((doc.getExtensionLevel()?.level ?? 0) >= 8) return;
    const level = new CosDict({ BaseVersion: new CosName("1.7"), ExtensionLevel: 8 });
    const extensions = new Map<string, Slot>(doc.root.getDict("Extensions")?.slots).set("ADBE", level);
    this.overrideInCatalog("Extensions", CosDict.over(extensions));
  }
}
