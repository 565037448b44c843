// The commands that change only how the document is saved.
import { invalidArgument } from "../../as/errors";
import type { EncryptionOptions } from "../../cos/crypt/create-security";
import { readPermissions } from "../../cos/crypt/permissions";
import { PDDoc } from "../../pd/document/pd-doc";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";
import { kebabCase } from "../parameters";

export function optimizeCommand(): AVCommandHandler {
  return defineCommand({
    name: "optimize",
    title: "Optimize",
    description: "make a file smaller without loss: drop unused objects, merge duplicates, compress",
    parameters: {
      linearize: { type: "boolean", default: false, description: "order the file for fast viewing on the web" },
      objectStreams: { type: "boolean", default: true, description: "pack objects into streams, which needs PDF 1.5" },
    },
    *work({ params, save }): AVWork {
      save({ optimize: true, ...params });
      yield;
    },
  });
}

export function encryptCommand(): AVCommandHandler {
  const permissionNames = Object.keys(readPermissions(0, 6));
  const optionsOf = ({ deny, ...others }: EncryptionOptions & { deny?: readonly string[] }): EncryptionOptions => {
    const denied = permissionNames.filter((name) => deny?.includes(kebabCase(name)));
    return { ...others, permissions: Object.fromEntries(denied.map((name) => [name, false])) };
  };
  return defineCommand({
    name: "encrypt",
    title: "Encrypt",
    description: "set or change a file's passwords and permissions",
    parameters: {
      userPassword: { type: "string", secret: true, description: "the new password that opens the file" },
      ownerPassword: { type: "string", secret: true, description: "the new password that lifts the restrictions" },
      algorithm: {
        type: "string",
        choices: ["aes-256", "aes-128", "rc4-128", "rc4-40"],
        default: "aes-256",
        description: "the cipher",
      },
      deny: { type: "list", choices: permissionNames.map(kebabCase), description: "what not to allow" },
      encryptMetadata: { type: "boolean", default: true, description: "encrypt the XMP metadata" },
    },
    check({ userPassword, ownerPassword }, label): void {
      if (!userPassword && !ownerPassword)
        throw invalidArgument(`Give ${label("userPassword")} or ${label("ownerPassword")}, for the new file.`);
    },
    // A password that the cipher cannot take is one error, not one for each file.
    preflightSequence: ({ params }): void => void PDDoc.create().save({ encryption: optionsOf(params) }),
    *work({ params, save }): AVWork {
      save({ encryption: optionsOf(params) });
      yield;
    },
  });
}

export function decryptCommand(): AVCommandHandler {
  return defineCommand({
    name: "decrypt",
    title: "Decrypt",
    description: "remove a file's encryption",
    parameters: {},
    *work({ save }): AVWork {
      save({ encryption: false });
      yield;
    },
  });
}
