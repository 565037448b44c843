import type { JSDoc } from "../doc/js-doc";
import { ScriptObject } from "../engine/script-object";
import type { JSField } from "../objects/js-field";
import type { Session } from "../session";
import { toNumber, toText } from "../util/arguments";

/** @internal */
export interface EventState {
  readonly type: string;
  readonly name: string;
  readonly target: JSDoc | JSField | null;
  targetName: string;
  source: JSField | null;
  value: unknown;
  change: string;
  changeEx: string;
  selStart: number;
  selEnd: number;
  willCommit: boolean;
  rc: boolean;
  /** The latest message that a script showed, which tells why it refused a value. */
  alert?: string;
}

/** @internal */
export function newEvent(type: string, name: string, target: EventState["target"]): EventState {
  const text = { targetName: "", value: "", change: "", changeEx: "" };
  return { type, name, target, ...text, source: null, selStart: 0, selEnd: 0, willCommit: false, rc: true };
}

/** The event that is being handled. Between events, it is that of Acrobat's console. */
export class JSEvent extends ScriptObject {
  /** @internal */
  constructor(private readonly session: Session) {
    super();
  }

  get type(): string {
    return this.session.event.type;
  }

  get name(): string {
    return this.session.event.name;
  }

  get target(): JSDoc | JSField | null {
    return this.session.event.target;
  }

  get targetName(): string {
    return this.session.event.targetName;
  }

  /** The field whose change set off a calculation. */
  get source(): JSField | null {
    return this.session.event.source;
  }

  get value(): unknown {
    return this.session.event.value;
  }

  set value(value: unknown) {
    this.session.event.value = value;
  }

  get change(): string {
    return this.session.event.change;
  }

  set change(change: string) {
    this.session.event.change = toText(change);
  }

  /** The export value of a choice. */
  get changeEx(): string {
    return this.session.event.changeEx;
  }

  get selStart(): number {
    return this.session.event.selStart;
  }

  set selStart(index: number) {
    this.session.event.selStart = toNumber(index) || 0;
  }

  get selEnd(): number {
    return this.session.event.selEnd;
  }

  set selEnd(index: number) {
    this.session.event.selEnd = toNumber(index) || 0;
  }

  get willCommit(): boolean {
    return this.session.event.willCommit;
  }

  /** 2, for the Enter key, when a value is committed. */
  get commitKey(): number {
    return this.willCommit ? 2 : 0;
  }

  /** False refuses the value. */
  get rc(): boolean {
    return this.session.event.rc;
  }

  set rc(rc: boolean) {
    this.session.event.rc = Boolean(rc);
  }

  get fieldFull(): boolean {
    return false;
  }

  get keyDown(): boolean {
    return false;
  }

  get modifier(): boolean {
    return false;
  }

  get shift(): boolean {
    return false;
  }
}
