/** The parts of Acrobat's `event` that the standard functions use. They set `value`, `change` and `rc`. */
export interface AFEvent {
  value: unknown;
  change?: string;
  selStart?: number;
  selEnd?: number;
  willCommit?: boolean;
  rc: boolean;
  /** The field's full name, for messages. */
  readonly targetName?: string;
}

/** What the standard functions need from a document. */
export interface AFHost {
  /** The event being handled. It is read anew on each call, so it can be a getter. */
  readonly event: AFEvent;
  /** The value of the field of this name, or of each field below it. Empty if there is none. */
  valuesOf(name: string): readonly unknown[];
  alert(message: string): void;
  /** Colours the text of the event's field. */
  setTextColor(color: "red" | "black"): void;
}
