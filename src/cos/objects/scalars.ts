import { invalidArgument } from "../../as/errors";
import { wrongValue } from "../../as/wording";
import { CosObjBase, type CosValue, type Direct } from "./cos-object";
import { nameToBytes } from "./name-encoding";
import { decodeTextString } from "./text-string";

/** The null object, which also stands for an absent key and for a reference to nothing. */
export class CosNull extends CosObjBase {
  get type(): "null" {
    return "null";
  }

  /** @internal */
  toDirect(): Direct {
    return null;
  }
}

/** @internal */
export function isNullValue(value: CosValue): boolean {
  return value === null || value === undefined || value instanceof CosNull;
}

export class CosBoolean extends CosObjBase {
  constructor(readonly value: boolean) {
    super();
  }

  get type(): "boolean" {
    return "boolean";
  }

  /** @internal */
  toDirect(): Direct {
    return Boolean(this.value);
  }
}

/** @internal */
export function requireFinite(value: number): number {
  if (!Number.isFinite(value)) throw wrongValue("A PDF number must be a finite number", value);
  return value === 0 ? 0 : value;
}

/** An integer or a real number. */
export class CosNumber extends CosObjBase {
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = requireFinite(value);
  }

  get type(): "number" {
    return "number";
  }

  get isInteger(): boolean {
    return Number.isInteger(this.value);
  }

  /** @internal */
  toDirect(): Direct {
    return this.value;
  }
}

/** A name. Its value has no slash and no # escapes. */
export class CosName extends CosObjBase {
  /** @param value Read as UTF-8. A byte that is not UTF-8 appears as U+DC00 plus that byte, so that it is kept. */
  constructor(readonly value: string) {
    super();
    if (typeof value !== "string") throw invalidArgument("A name is made from a string.");
  }

  get type(): "name" {
    return "name";
  }

  get bytes(): Uint8Array {
    return nameToBytes(this.value);
  }

  /** The name for display: a name that is not UTF-8 is read as PDFDocEncoding. */
  get text(): string {
    return /\p{Surrogate}/u.test(this.value) ? decodeTextString(this.bytes) : this.value;
  }

  /** @internal */
  toDirect(): Direct {
    return this.value;
  }
}
