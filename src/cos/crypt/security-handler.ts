import { NO_BYTES } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";
import { filterChain } from "../filters";
import { CosDict } from "../objects/containers";
import type { Slot } from "../objects/cos-object";
import { aesDecrypt, aesEncrypt, rc4 } from "./ciphers";
import { type Md5Scheme, md5Unlock, objectKey } from "./md5-keys";
import { type Password, passwordSpellings } from "./passwords";
import { type Permissions, readPermissions } from "./permissions";
import { shaUnlock } from "./sha-keys";

/** How an opened file is encrypted. */
export interface EncryptionInfo {
  readonly algorithm: "aes-256" | "aes-128" | "rc4-128" | "rc4-40";
  /** The standard security handler's /R, 2 to 6. */
  readonly revision: number;
  readonly permissions: Readonly<Permissions>;
  readonly encryptMetadata: boolean;
  /** Whether the password given was the owner's. */
  readonly isOwner: boolean;
}

/** @internal A crypt filter's /CFM. */
export type Cipher = "None" | "V2" | "AESV2" | "AESV3";

/** @internal */
export type RandomBytes = (length: number) => Uint8Array;

/** @internal Whether a key's string stays unencrypted: a signature's value does (ISO 32000-2, 7.6.2). */
export function isExemptString(dict: CosDict, key: string): boolean {
  return key === "Contents" && dict.slots.has("ByteRange");
}

/** @internal The standard security handler (ISO 32000-2, 7.6.4), with or without its key. */
export class SecurityHandler {
  readonly revision: number;
  readonly stringCipher: Cipher;
  private readonly streamCipher: Cipher;
  private readonly encryptMetadata: boolean;
  private key: Uint8Array | undefined;
  private password: Password = "";

  constructor(
    readonly dict: CosDict,
    readonly fileId: Uint8Array,
    key?: Uint8Array,
  ) {
    const handler = dict.getName("Filter") ?? "Standard";
    if (handler !== "Standard") {
      throw new ASError(
        "unsupported",
        `The file is encrypted by ${handler}, not by a password. That is not supported.`,
      );
    }
    const version = dict.getNumber("V") ?? 0;
    this.revision = dict.getNumber("R") ?? [2, 2, 3, 3, 4, 6][version];
    if (version > 5 || !(this.revision >= 2 && this.revision <= 6)) {
      throw new ASError("unsupported", `Encryption version ${version}, revision ${this.revision} is not supported.`);
    }
    this.stringCipher = version < 4 ? "V2" : this.cipherNamed(dict.getName("StrF"));
    this.streamCipher = version < 4 ? "V2" : this.cipherNamed(dict.getName("StmF"));
    this.encryptMetadata = version < 4 || dict.getBoolean("EncryptMetadata") !== false;
    this.key = key;
  }

  /** Tries the password, then the empty one. A file that encrypts only its attachments opens without either. */
  unlock(password: Password | undefined): void {
    const isGiven = password !== undefined && password !== null && password.length !== 0;
    for (const candidate of isGiven ? [password, ""] : [""]) {
      this.key = this.keyFor(candidate, "user") ?? this.keyFor(candidate, "owner");
      this.password = candidate;
      if (this.key) return;
    }
    if (isGiven) throw new ASError("password-incorrect", "The password is not right for this file.");
    if (this.stringCipher !== "None" || this.streamCipher !== "None") this.requireKey();
  }

  info(): EncryptionInfo {
    const ciphers = [this.streamCipher, this.stringCipher, this.cipherNamed(this.dict.getName("EFF"))];
    let algorithm: EncryptionInfo["algorithm"] = (this.key?.length ?? this.keyLengths()[0]) > 5 ? "rc4-128" : "rc4-40";
    if (this.revision >= 5) algorithm = "aes-256";
    else if (ciphers.includes("AESV2")) algorithm = "aes-128";
    return {
      algorithm,
      revision: this.revision,
      permissions: readPermissions(this.dict.getNumber("P") ?? -1, this.revision),
      encryptMetadata: this.encryptMetadata,
      isOwner: this.keyFor(this.password, "owner") !== undefined,
    };
  }

  cipherOfStream(dict: CosDict): Cipher {
    const type: Slot | undefined = dict.slot("Type");
    if (type === "XRef") return "None";
    const own = filterChain(dict).find((step) => step.name === "Crypt");
    if (own) return this.cipherNamed(own.parameters?.getName("Name"));
    if (type === "Metadata" && !this.encryptMetadata) return "None";
    return type === "EmbeddedFile" && this.dict.has("EFF")
      ? this.cipherNamed(this.dict.getName("EFF"))
      : this.streamCipher;
  }

  decrypt(cipher: Cipher, data: Uint8Array, number: number, generation: number, onFault: () => void): Uint8Array {
    if (cipher === "None") return data;
    const key = this.keyOfObject(cipher, number, generation);
    return cipher === "V2" ? rc4(key, data) : aesDecrypt(key, data, onFault);
  }

  encrypt(cipher: Cipher, data: Uint8Array, number: number, generation: number, random: RandomBytes): Uint8Array {
    if (cipher === "None") return data;
    const key = this.keyOfObject(cipher, number, generation);
    return cipher === "V2" ? rc4(key, data) : aesEncrypt(key, data, random(16));
  }

  private requireKey(): Uint8Array {
    if (this.key) return this.key;
    throw new ASError("password-required", "The file is encrypted and needs a password.");
  }

  private keyOfObject(cipher: Cipher, number: number, generation: number): Uint8Array {
    const key = this.requireKey();
    return key.length === 32 ? key : objectKey(key, number, generation, cipher !== "V2");
  }

  private cipherNamed(name: string | undefined): Cipher {
    if (name === undefined || name === "Identity") return "None";
    const filter = this.dict.getDict("CF")?.direct(name);
    if (!(filter instanceof CosDict)) throw damaged(`The crypt filter /${name} is not defined.`);
    const method = filter.getName("CFM") ?? "None";
    if (method === "None" || method === "V2" || method === "AESV2" || method === "AESV3") return method;
    throw new ASError("unsupported", `The cipher /${method} is not supported.`);
  }

  /** In bytes, the likeliest first: writers give /Length in bits, in bytes, wrongly or not at all. */
  private keyLengths(): number[] {
    const version = this.dict.getNumber("V") ?? 0;
    const declared = this.dict.getNumber("Length") ?? (version === 4 ? 128 : 40);
    const lengths = [version < 2 ? 5 : declared >= 40 ? declared / 8 : declared, 16, 5];
    return [...new Set(lengths)].filter((length) => Number.isInteger(length) && length >= 5 && length <= 16);
  }

  private keyFor(password: Password, role: "user" | "owner"): Uint8Array | undefined {
    const { dict, revision, fileId, encryptMetadata } = this;
    const entry = (key: string): Uint8Array => dict.getString(key)?.bytes ?? NO_BYTES;
    const entries = { owner: entry("O"), user: entry("U") };
    if (entries.user.length === 0) throw damaged("The file is encrypted, and its encryption dictionary is damaged.");
    for (const bytes of passwordSpellings(password, revision)) {
      if (revision >= 5) {
        const own = { check: entries[role], wrappedKey: entry(role === "user" ? "UE" : "OE") };
        const key = shaUnlock(revision, own, bytes, role === "user" ? NO_BYTES : entries.user.subarray(0, 48));
        if (key) return key;
        continue;
      }
      for (const keyBytes of this.keyLengths()) {
        const scheme: Md5Scheme = { revision, keyBytes, flags: dict.getNumber("P") ?? 0, fileId, encryptMetadata };
        const key = md5Unlock(scheme, entries, bytes, role);
        if (key) return key;
      }
    }
    return undefined;
  }
}
