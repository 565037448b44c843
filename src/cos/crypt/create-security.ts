import { concatBytes, latin1ToBytes, NO_BYTES } from "../../as/bytes";
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf } from "../../as/options";
import { CosDict } from "../objects/containers";
import type { CosEntries } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";
import { CosName } from "../objects/scalars";
import { aesBlocks } from "./ciphers";
import { littleEndian32, md5FileKey, md5OwnerEntry, md5UserEntry } from "./md5-keys";
import { type Password, standardPasswordBytes } from "./passwords";
import { type Permissions, permissionFlags } from "./permissions";
import { type EncryptionInfo, type RandomBytes, SecurityHandler } from "./security-handler";
import { shaLock } from "./sha-keys";

export interface EncryptionOptions {
  /** Needed to open the file. With none, anyone can open it. */
  userPassword?: Password;
  /** Lifts the permissions. With none, a random one is used, so that the user password cannot lift them. */
  ownerPassword?: Password;
  /** The default is "aes-256". The others are weak, and are for old viewers. */
  algorithm?: EncryptionInfo["algorithm"];
  /** Whatever is not named is allowed. */
  permissions?: Partial<Permissions>;
  /** False leaves the XMP metadata readable, for search indexes. AES only. */
  encryptMetadata?: boolean;
}

const OPTION_NAMES = ["userPassword", "ownerPassword", "algorithm", "permissions", "encryptMetadata"];

const SCHEMES = {
  "aes-256": { version: 5, revision: 6, keyBytes: 32, method: "AESV3" },
  "aes-128": { version: 4, revision: 4, keyBytes: 16, method: "AESV2" },
  "rc4-128": { version: 2, revision: 3, keyBytes: 16, method: undefined },
  "rc4-40": { version: 1, revision: 2, keyBytes: 5, method: undefined },
} as const;

function passwordBytes(password: Password, revision: number): Uint8Array {
  const bytes = standardPasswordBytes(password, revision);
  if (!bytes) throw invalidArgument('The password has characters that only the algorithm "aes-256" can take.');
  return bytes;
}

const hex = (bytes: Uint8Array): CosString => new CosString(bytes, { hex: true });

/** @internal */
export function createSecurity(options: EncryptionOptions, fileId: Uint8Array, random: RandomBytes): SecurityHandler {
  // A misspelt password option would otherwise give a file that anyone can open.
  checkOptionNames(options, OPTION_NAMES, "encryption");
  const { algorithm = "aes-256", encryptMetadata = true } = options;
  const { version, revision, keyBytes, method } = SCHEMES[oneOf(algorithm, Object.keys(SCHEMES), "algorithm")];
  oneOf(encryptMetadata, [true, false], "encryptMetadata");
  if (!encryptMetadata && !method) throw invalidArgument("encryptMetadata: false needs an AES algorithm.");
  const flags = permissionFlags(options.permissions ?? {}, revision);
  const user = passwordBytes(options.userPassword ?? "", revision);
  const chosenOwner = passwordBytes(options.ownerPassword ?? "", revision);
  const owner = chosenOwner.length > 0 ? chosenOwner : random(32);

  let key: Uint8Array;
  let secrets: CosEntries;
  if (revision === 6) {
    key = random(keyBytes);
    const forUser = shaLock(key, user, random(16), NO_BYTES);
    const forOwner = shaLock(key, owner, random(16), forUser.check);
    const marker = latin1ToBytes(encryptMetadata ? "Tadb" : "Fadb");
    const permissions = concatBytes([littleEndian32(flags), littleEndian32(-1), marker, random(4)]);
    secrets = {
      O: hex(forOwner.check),
      U: hex(forUser.check),
      OE: hex(forOwner.wrappedKey),
      UE: hex(forUser.wrappedKey),
      Perms: hex(aesBlocks("encrypt", key, permissions)),
    };
  } else {
    const scheme = { revision, keyBytes, flags, fileId, encryptMetadata };
    const ownerEntry = md5OwnerEntry(scheme, owner, user);
    key = md5FileKey(scheme, user, ownerEntry);
    secrets = { O: hex(ownerEntry), U: hex(md5UserEntry(scheme, key)) };
  }

  const dict = new CosDict({
    Filter: new CosName("Standard"),
    V: version,
    R: revision,
    Length: keyBytes * 8,
    P: flags,
    ...secrets,
  });
  if (method) {
    dict.set("CF", { StdCF: { CFM: new CosName(method), AuthEvent: new CosName("DocOpen"), Length: keyBytes } });
    dict.setName("StmF", "StdCF");
    dict.setName("StrF", "StdCF");
    if (!encryptMetadata) dict.set("EncryptMetadata", false);
  }
  return new SecurityHandler(dict, fileId, key);
}
