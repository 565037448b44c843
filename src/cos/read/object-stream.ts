import type { Task } from "../../as/task";
import type { Slot } from "../objects/cos-object";
import type { CosStream } from "../objects/cos-stream";
import type { Parser } from "../syntax/parser";

const MAX_PASSES = 16;

/** A decoded object stream (ISO 32000-2, 7.5.7). Objects are found by number, since writers get indices wrong. */
export class ObjectStream {
  readonly bytes: Uint8Array;
  private readonly indices = new Map<number, number>();
  private readonly starts: number[] = [];
  private parsedBytes = 0;

  constructor(
    stream: CosStream,
    private readonly parser: Parser,
    task: Task,
  ) {
    this.bytes = stream.decode(task).bytes;
    const count = stream.dict.getNumber("N") ?? 0;
    const first = Math.max(0, Math.floor(stream.dict.getNumber("First") ?? 0));
    const lexer = parser.lexer.reset(this.bytes);
    for (let i = 0; i < count; i++) {
      const number = lexer.unsignedInteger();
      const offset = lexer.unsignedInteger();
      if (offset < 0) break;
      task.enforce("maxObjects", i, "The number of objects in an object stream");
      this.indices.set(number, i);
      this.starts.push(first + offset);
    }
  }

  get objectNumbers(): Iterable<number> {
    return this.indices.keys();
  }

  /** Undefined if the stream lacks the object. A syntax fault is left in the parser. */
  parse(number: number): Slot | undefined {
    const index = this.indices.get(number);
    if (index === undefined || this.starts[index] >= this.bytes.length) return undefined;
    const start = this.starts[index];
    const next = this.starts[index + 1];
    // Objects that all start at one offset could have the same bytes parsed over and over.
    if (this.parsedBytes > MAX_PASSES * this.bytes.length) {
      this.parser.fault = "The objects of an object stream overlap.";
      return null;
    }
    this.parser.lexer.reset(this.bytes, start, next > start ? Math.min(next, this.bytes.length) : this.bytes.length);
    this.parser.fault = undefined;
    const slot = this.parser.parseObject();
    this.parsedBytes += this.parser.lexer.position - start;
    return slot;
  }
}
