// PDDoc and PDPage make the other views, which therefore cannot import them to use `instanceof`.

import { wrongValue } from "../../as/wording";
import { CosDoc } from "../../cos/cos-doc";
import { CosDict } from "../../cos/objects/containers";
import type { PDPage } from "../page/pd-page";
import type { PDDoc } from "./pd-doc";

export function isDoc(value: unknown): value is PDDoc {
  return Object(value).cos instanceof CosDoc;
}

export function isPage(value: unknown): value is PDPage {
  const candidate = Object(value);
  return candidate.cos instanceof CosDict && isDoc(candidate.doc) && "mediaBox" in candidate;
}

export function requireDoc(doc: PDDoc, caller: string): PDDoc {
  if (isDoc(doc)) return doc;
  throw wrongValue(`${caller} takes a PDDoc`, doc);
}
