import { checkOptionNames } from "../../as/options";
import { escapeXml } from "../../codec/xml/edit-xml";
import type { PDDoc } from "../../pd/document/pd-doc";
import { headingLevel, isSection, listStyle, safeAddress, spanOf } from "./meaning";
import { isBlock, isNode, readableKids, type TagContent, type TagNode } from "./tag-node";

export interface HTMLOptions {
  /** Gives only what goes inside `<body>`. */
  fragment?: boolean;
}

/** No name or attribute from the document reaches the HTML: only these. */
const ELEMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Art: "article",
    Sect: "section",
    Part: "div",
    Div: "div",
    Index: "div",
    Aside: "aside",
    BlockQuote: "blockquote",
    P: "p",
    FENote: "aside",
    Caption: "div",
    L: "ul",
    LI: "li",
    TOC: "ul",
    TOCI: "li",
    Table: "table",
    THead: "thead",
    TBody: "tbody",
    TFoot: "tfoot",
    TR: "tr",
    TH: "th",
    TD: "td",
    Quote: "q",
    Code: "code",
    Em: "em",
    Strong: "strong",
    BibEntry: "cite",
    Ruby: "ruby",
    RT: "rt",
    RP: "rp",
  }),
);

interface Context {
  readonly sections: number;
  readonly parent: string | undefined;
  readonly keepsLabels: boolean;
  readonly isInLink: boolean;
}

type Attributes = Record<string, string | number | undefined>;

function startTag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeXml(String(value))}"`,
  );
  return `<${name}${written.join("")}>`;
}

function elementFor(node: TagNode, context: Context): [name: string | undefined, attributes: Attributes] {
  const type = node.standardType ?? "";
  const level = headingLevel(node, context.sections);
  const href = type === "Link" && !context.isInLink ? safeAddress(node) : undefined;
  if (level) return [`h${level}`, {}];
  if (href) return ["a", { href, rel: "noopener noreferrer nofollow", title: node.alt }];
  if (type === "Caption") return [context.parent === "table" ? "caption" : "div", {}];
  if (type === "TH" || type === "TD") {
    const [colspan, rowspan] = [spanOf(node, "ColSpan"), spanOf(node, "RowSpan")].map((span) =>
      span > 1 ? span : undefined,
    );
    const scope = node.attributes?.Scope === "Row" ? "row" : node.attributes?.Scope === "Column" ? "col" : undefined;
    return [ELEMENTS.get(type), { colspan, rowspan, scope: type === "TH" ? scope : undefined }];
  }
  if (type === "L") {
    const { isOrdered, start } = listStyle(node);
    return isOrdered ? ["ol", { start: start === 1 ? undefined : start }] : ["ul", {}];
  }
  // A browser would end a <p> at the first block inside it.
  if (type === "P" && node.kids.some(isBlock)) return ["div", {}];
  if (node.expansion !== undefined && !isBlock(node)) return ["abbr", { title: node.expansion }];
  return [ELEMENTS.get(type) ?? (node.language === undefined ? undefined : isBlock(node) ? "div" : "span"), {}];
}

function write(kid: TagNode | TagContent, context: Context): string {
  if (!isNode(kid)) return escapeXml(kid.text.replace(/[\t\r\n]/g, " "));
  const type = kid.standardType;
  if (type === "Lbl" && context.parent === "li" && !context.keepsLabels) return "";
  const [name, attributes] = elementFor(kid, context);
  const inner: Context = {
    sections: context.sections + Number(isSection(kid)),
    parent: name ?? context.parent,
    keepsLabels: type === "L" || type === "TOC" ? listStyle(kid).keepsLabels : context.keepsLabels,
    isInLink: context.isInLink || name === "a",
  };
  let content = readableKids(kid)
    .map((each) => write(each, type === "LBody" ? { ...inner, parent: "div" } : inner))
    .join("");
  if (type === "Lbl" && !content.endsWith(" ")) content += " ";
  if ((type === "Figure" || type === "Formula") && kid.alt) content = `${startTag("img", { alt: kid.alt })} ${content}`;
  if (!name) return content;
  const isList = (name === "ul" || name === "ol") && (context.parent === "ul" || context.parent === "ol");
  const html = `${startTag(name, { ...attributes, lang: kid.language })}${kid.kids.some(isBlock) && content.startsWith("<") ? "\n" : ""}${content.trim()}${content.endsWith("\n") ? "\n" : ""}</${name}>`;
  return isBlock(kid) ? `${isList ? `<li>${html}</li>` : html}\n` : html + (content.endsWith(" ") ? " " : "");
}

/** @internal */
export function toHtml(node: TagNode, doc: PDDoc, options: HTMLOptions): string {
  checkOptionNames(options, ["fragment"], "HTML");
  const body = `${write(node, { sections: 0, parent: undefined, keepsLabels: true, isInLink: false }).trim()}\n`;
  if (options.fragment) return body;
  const head = `<meta charset="utf-8">\n<title>${escapeXml(doc.info.title ?? "")}</title>`;
  return `<!doctype html>\n${startTag("html", { lang: doc.cos.root.getText("Lang") })}\n<head>\n${head}\n</head>\n<body>\n${body}</body>\n</html>\n`;
}
