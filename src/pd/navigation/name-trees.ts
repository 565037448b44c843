import type { CosDict } from "../../cos/objects/containers";
import type { CosObj } from "../../cos/objects/cos-object";
import { CosString } from "../../cos/objects/cos-string";
import { CosName } from "../../cos/objects/scalars";
import { encodeUtf16 } from "../../cos/objects/text-string";
import { nameTree } from "../document/catalog";
import type { PDDoc } from "../document/pd-doc";

/** Where PDF 1.1 keeps named destinations. */
export function oldDestinations(doc: PDDoc): CosDict | undefined {
  return doc.cos.root.getDict("Dests");
}

/** A name belongs to /Dests and a string to the tree (12.3.2.4), but files mix them up. */
export function findDestination(doc: PDDoc, key: CosName | CosString): CosObj | undefined {
  const name = key instanceof CosName ? key.value : key.text;
  const old = oldDestinations(doc);
  const fromOld = old?.has(name) ? old.get(name) : undefined;
  const tree = nameTree(doc, "Dests");
  return key instanceof CosName ? (fromOld ?? tree?.get(name)) : (tree?.get(key) ?? tree?.get(name) ?? fromOld);
}

/** The object that refers to a named destination. Viewers compare bytes, so it is spelled as the document has it. */
export function destinationKey(doc: PDDoc, name: string): CosName | CosString {
  const tree = nameTree(doc, "Dests");
  const spellings = [name, encodeUtf16(name), new TextEncoder().encode(`\ufeff${name}`)].map(
    (spelling) => new CosString(spelling),
  );
  const known = spellings.find((spelling) => tree?.get(spelling));
  return known ?? (oldDestinations(doc)?.has(name) ? new CosName(name) : spellings[0]);
}
