import type { CosDict } from "../../cos/objects/containers";
import type { PDSElement } from "../nodes";

/** docs/tags.md explains each code. */
export type TagProblemCode =
  | "bad-list"
  | "bad-table"
  | "broken-tree"
  | "broken-parent-tree"
  | "duplicate-id"
  | "missing-alt"
  | "missing-content"
  | "no-language"
  | "no-title"
  | "not-tagged"
  | "skipped-heading"
  | "unmapped-role"
  | "untagged-annotation"
  | "untagged-content";

export interface TagProblem {
  readonly code: TagProblemCode;
  readonly message: string;
  /** From 0. */
  readonly pageIndex: number | undefined;
  readonly element: PDSElement | undefined;
}

/** @internal */
export type Report = (code: TagProblemCode, message: string, element?: CosDict, page?: number) => void;
