import { ASError, invalidArgument } from "../../as/errors";
import { oneOf } from "../../as/options";
import type { AnnotOptions, AnnotState, AnnotSubtype } from "../../pd/annotation/annot-properties";
import { PDMarkupAnnot } from "../../pd/annotation/kinds/markup";
import type { PDAnnot } from "../../pd/annotation/pd-annot";
import { PDFileSpec } from "../../pd/file/pd-file-spec";
import type { PDPage } from "../../pd/page/pd-page";
import type { JSDoc } from "../doc/js-doc";
import { rectOf } from "../doc/spaces";
import { ScriptObject } from "../engine/script-object";
import { type Args, read } from "../parameters";
import type { Session } from "../session";
import { toNumber, toText } from "../util/arguments";
import { type AnnotProps, changesFor, propertyNames, readProperty } from "./annot-props";

type Props = Readonly<Record<string, unknown>>;

const TYPES =
  "Text FreeText Line Square Circle Polygon PolyLine Highlight Underline Squiggly StrikeOut Stamp Caret Ink FileAttachment Redact";
const DEFAULT_RECT = [0, 0, 100, 100];

function propsOf(value: unknown): Props {
  if (typeof value === "object" && value !== null) return value as Props;
  throw invalidArgument("The properties of an annotation must be an object.");
}

/** Acrobat makes an annotation of any type from no properties, so its shape is taken from its rectangle. */
function shapeIn(props: Props): Props {
  const [left, bottom, right, top] = rectOf(props.rect ?? DEFAULT_RECT, "rect");
  const diagonal = [
    [left, bottom],
    [right, top],
  ];
  return {
    rect: [left, bottom, right, top],
    quads: props.type === "Redact" ? undefined : [[left, top, right, top, left, bottom, right, bottom]],
    point: props.rect ? undefined : [left, top],
    points: diagonal,
    vertices: [...diagonal, [right, bottom]],
    gestures: [diagonal],
  };
}

function replyTo(page: PDPage, name: unknown): { inReplyTo: PDAnnot | undefined } {
  const inReplyTo = name ? page.annotations.get(toText(name)) : undefined;
  if (name && !inReplyTo)
    throw new ASError("not-found", `The page has no annotation named "${toText(name)}" to reply to.`);
  return { inReplyTo };
}

function attachment(session: Session, path: unknown): PDFileSpec {
  const source = path instanceof Uint8Array ? path : toText(path);
  const bytes = path ? session.readFile("addAnnot", source) : undefined;
  if (!bytes)
    throw invalidArgument("A FileAttachment needs cAttachmentPath: bytes, or a path and the handler app.readFile.");
  const name = typeof source === "string" ? source.split(/[/\\]/).at(-1) : undefined;
  return PDFileSpec.embed(session.doc, bytes, { name: name || "attachment" });
}

function create(session: Session, props: Props): PDAnnot {
  const subtype = oneOf(toText(props.type ?? "Text"), TYPES.split(" "), "type") as AnnotSubtype;
  const page = session.doc.getPage(toNumber(props.page ?? 0));
  const given = Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined && value !== null));
  const { font } = session.options;
  return page.annotations.add({
    subtype,
    ...(subtype === "FreeText" && font && { font }),
    ...changesFor({ ...shapeIn(given), ...given }, subtype),
    ...(props.inReplyTo ? replyTo(page, props.inReplyTo) : {}),
    ...(subtype === "FileAttachment" && { file: attachment(session, props.cAttachmentPath) }),
  } as AnnotOptions);
}

class JSAnnotation extends ScriptObject {
  static {
    for (const name of propertyNames()) {
      Object.defineProperty(JSAnnotation.prototype, name, {
        get(this: JSAnnotation): unknown {
          return readProperty(this.annot, name);
        },
        set(this: JSAnnotation, value: unknown): void {
          this.setProps({ [name]: value });
        },
      });
    }
  }

  /** @internal */
  constructor(
    private readonly session: Session,
    private annot: PDAnnot,
  ) {
    super();
  }

  get doc(): JSDoc {
    return this.session.jsDoc;
  }

  /** A copy, which `setProps` and `addAnnot` take back. */
  getProps(): AnnotProps {
    const entries = propertyNames().map((name) => [name, readProperty(this.annot, name)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Properties that are left out, or that are as they were, are not touched. */
  setProps(props: AnnotProps): this {
    const { session, annot } = this;
    const given = propsOf(props);
    const isNew = (name: string): boolean =>
      given[name] !== undefined && JSON.stringify(given[name]) !== JSON.stringify(readProperty(annot, name));
    const changed = Object.fromEntries(
      propertyNames()
        .filter(isNew)
        .map((name) => [name, given[name]]),
    );
    if (changed.type !== undefined) {
      this.annot = create(session, {
        ...this.getProps(),
        point: undefined,
        cAttachmentPath: given.cAttachmentPath,
        ...changed,
      });
      annot.remove();
      session.rebind(this.annot.cos, this);
      return this;
    }
    const page = changed.page === undefined ? undefined : session.doc.getPage(toNumber(changed.page));
    const reply = changed.inReplyTo === undefined ? {} : replyTo(annot.page, changed.inReplyTo);
    const changes = { ...changesFor(changed, annot.subtype, annot), ...reply };
    if (Object.keys(changes).length > 0) annot.update(changes);
    if (page) annot.moveTo(page);
    return this;
  }

  destroy(): void {
    this.annot.remove();
  }

  /** cState is such as "Accepted" or "Marked". */
  transitionToState(...args: Args<"cStateModel cState">): void {
    const { annot } = this;
    const state = read(args, "cStateModel cState").cState as AnnotState;
    if (annot instanceof PDMarkupAnnot) annot.setState(state, { author: annot.author ?? "Anonymous" });
  }
}

/** A comment or a mark. Each of its properties can also be read and set by itself. */
export type JSAnnot = JSAnnotation & AnnotProps;

/** @internal */
export function annotView(session: Session, annot: PDAnnot): JSAnnot {
  return session.viewOf(annot.cos, () => new JSAnnotation(session, annot));
}

/** @internal */
export function addAnnot(session: Session, props: unknown): JSAnnot {
  return annotView(session, create(session, propsOf(props ?? {})));
}
