import type { CosDict } from "../../cos/objects/containers";
import type { PDDoc } from "../document/pd-doc";
import type { PDPage } from "../page/pd-page";

/** Takes an annotation that is being removed out of the structure tree. */
export function untagObject(_doc: PDDoc, _object: CosDict): void {}

/** For an annotation that is being flattened: hands its place in the tree to new marked content. Undefined if it has none. */
export function retagAsContent(_page: PDPage, _object: CosDict): { tag: string; mcid: number } | undefined {
  return undefined;
}
