import { ASError } from "./errors";
import { unknownName, wrongValue } from "./wording";

/** Bounds on the work that a file can ask for. Passing one throws `limit-exceeded`. */
export interface Limits {
  /** Depth of arrays and dictionaries, and of forms, patterns, masks, functions and colour spaces inside each other. */
  maxNesting: number;
  /** Indirect objects in a document. */
  maxObjects: number;
  /** Bytes in one stream after any of its filters. */
  maxStreamBytes: number;
  /** Pixels in one image or one rendering. */
  maxPixels: number;
  /** Content operators run for one page, counting each use of a form, pattern or Type 3 glyph. */
  maxOperators: number;
}

const DEFAULT_LIMITS: Readonly<Limits> = {
  maxNesting: 256,
  maxObjects: 8_388_607,
  maxStreamBytes: 2 ** 29,
  maxPixels: 2 ** 29,
  maxOperators: 20_000_000,
};

export function resolveLimits(overrides: Partial<Limits> = {}): Readonly<Limits> {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(overrides)) {
    if (!Object.hasOwn(limits, name)) throw unknownName("limit", name, Object.keys(limits));
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value > 0)) throw wrongValue(`limits.${name} must be a positive number`, value);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** @param subject What is too large, as the subject of a sentence: "A JPEG image". */
export function limitExceeded(limits: Readonly<Limits>, limit: keyof Limits, subject: string): ASError {
  const message = `${subject} exceeds limits.${limit} (${limits[limit]}). Raise that limit if you trust the file.`;
  return new ASError("limit-exceeded", message, { limit });
}
