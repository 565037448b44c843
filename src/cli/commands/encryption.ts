import { type Command, InvalidArgumentError, Option } from "commander";
import { invalidArgument } from "../../as/errors";
import type { EncryptionOptions } from "../../cos/crypt/create-security";
import { readPermissions } from "../../cos/crypt/permissions";
import type { SaveOptions } from "../../cos/write/save-options";
import type { PDDoc } from "../../pd/document/pd-doc";
import { type InputFlags, type OutputFlags, rewriteCommand, saveDocument, withDocument } from "../files";
import type { Terminal } from "../terminal";

interface EncryptFlags extends InputFlags, OutputFlags {
  userPassword?: string;
  ownerPassword?: string;
  algorithm: EncryptionOptions["algorithm"];
  deny?: string[];
  encryptMetadata: boolean;
}

/** The library's name of each permission, by its name on the command line. */
function permissionNames(): Map<string, string> {
  const names = Object.keys(readPermissions(0, 6));
  return new Map(names.map((name) => [name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`), name]));
}

function permissionList(text: string, earlier: string[] = []): string[] {
  const known = permissionNames();
  const names = text.split(",").map((flag) => known.get(flag.trim()));
  if (names.includes(undefined)) throw new InvalidArgumentError(`The permissions are ${[...known.keys()].join(", ")}.`);
  return [...earlier, ...(names as string[])];
}

/** A file that has object streams keeps them, and so about its size. */
function withEncryption(doc: PDDoc, encryption: EncryptionOptions | false): SaveOptions {
  return { encryption, objectStreams: doc.cos.compression === "full" };
}

export function addEncryptionCommands(program: Command, terminal: Terminal): void {
  const algorithms = ["aes-256", "aes-128", "rc4-128", "rc4-40"];
  rewriteCommand(program, "encrypt", "set or change a file's passwords and permissions")
    .option("--user-password <password>", "the new password that opens the file")
    .option("--owner-password <password>", "the new password that lifts the restrictions")
    .addOption(new Option("--algorithm <name>", "the cipher").choices(algorithms).default("aes-256"))
    .option("--deny <list>", `what not to allow: ${[...permissionNames().keys()].join(", ")}`, permissionList)
    .option("--no-encrypt-metadata", "leave the XMP metadata readable")
    .action((file: string, flags: EncryptFlags) => {
      const { userPassword, ownerPassword, algorithm, encryptMetadata, deny = [] } = flags;
      if (!userPassword && !ownerPassword) {
        throw invalidArgument("Give --user-password or --owner-password. --password only opens the input.");
      }
      const permissions = Object.fromEntries(deny.map((name) => [name, false]));
      const encryption = { userPassword, ownerPassword, algorithm, encryptMetadata, permissions };
      withDocument(file, flags, terminal, (doc) => saveDocument(doc, file, flags, withEncryption(doc, encryption)));
    });

  rewriteCommand(program, "decrypt", "remove a file's encryption").action(
    (file: string, flags: InputFlags & OutputFlags) => {
      withDocument(file, flags, terminal, (doc) => saveDocument(doc, file, flags, withEncryption(doc, false)));
    },
  );
}
