// Span objects, to and from rich text strings (ISO 32000-1, 12.7.3.4).
import { invalidArgument } from "../../as/errors";
import { standaloneTask } from "../../as/task";
import { escapeXml } from "../../codec/xml/edit-xml";
import { parseXml } from "../../codec/xml/parse-xml";
import { findAttribute, type XmlElement } from "../../codec/xml/xml-tree";
import { toText } from "./arguments";
import { alignmentOf, defaultStyle, type Span, styleToCss, withCss } from "./span-style";

const BODY =
  '<?xml version="1.0"?><body xmlns="http://www.w3.org/1999/xhtml" ' +
  'xmlns:xfa="http://www.xfa.org/schema/xfa-data/1.0/" xfa:APIVersion="Acrobat:7.0.0" xfa:spec="2.0.2">';
const MAX_XML_LENGTH = 2 ** 26;
const MAX_FAMILIES = 32;
const BLOCKS = ["p", "div", "li"];
const TAG_STYLES: ReadonlyMap<string, Span> = /* @__PURE__ */ new Map<string, Span>([
  ["b", { fontWeight: 700 }],
  ["strong", { fontWeight: 700 }],
  ["i", { fontStyle: "italic" }],
  ["em", { fontStyle: "italic" }],
  ["u", { underline: true }],
  ["sub", { subscript: true }],
  ["sup", { superscript: true }],
]);

function startTag(name: string, ...declarations: (string | false | undefined)[]): string {
  const css = declarations.filter(Boolean).join(";");
  return css ? `<${name} style="${escapeXml(css)}">` : `<${name}>`;
}

export function spansToXML(spans: readonly Span[]): string {
  let xml = BODY;
  let isOpen = false;
  for (const span of spans) {
    if (typeof span !== "object" || span === null) throw invalidArgument('A Span is an object, such as { text: "a" }.');
    const css = styleToCss(span);
    const alignment = alignmentOf(span.alignment);
    const paragraph = startTag("p", alignment && `text-align:${alignment}`);
    for (const [index, line] of toText(span.text)
      .split(/\r\n?|\n/)
      .entries()) {
      if (index > 0) xml += isOpen ? "</p>" : `${paragraph}</p>`;
      isOpen &&= index === 0;
      if (line !== "") {
        const keepsSpaces = /^ | $| {2}|\t/.test(line);
        xml += `${isOpen ? "" : paragraph}${startTag("span", css, keepsSpaces && "xfa-spacerun:yes")}${escapeXml(line)}</span>`;
        isOpen = true;
      }
      if (xml.length > MAX_XML_LENGTH) throw invalidArgument(`Rich text can have ${MAX_XML_LENGTH} characters.`);
    }
  }
  return `${xml}${isOpen ? "" : "<p>"}</p></body>`;
}

/** Throws `damaged` for what is not XML. @param css The default style, /DS. */
export function xmlToSpans(xml: string, css = ""): Required<Span>[] {
  const spans: Required<Span>[] = [];
  let lastStyle: Span | undefined;
  let lastCharacter = "\r";
  /** Whether a line has begun, and whether it has ended but its break is not yet known to be needed. */
  let line: "none" | "open" | "ended" = "none";
  const append = (text: string, style: Required<Span>): void => {
    const last = spans.at(-1);
    if (last && (style === lastStyle || text === "\r")) last.text += text;
    else {
      spans.push({
        ...style,
        text,
        fontFamily: style.fontFamily.slice(0, MAX_FAMILIES),
        textColor: [...style.textColor],
      });
      lastStyle = style;
    }
    lastCharacter = text.slice(-1);
  };
  const add = (text: string, style: Required<Span>): void => {
    if (line === "ended") append("\r", style);
    if (text !== "") append(text, style);
    line = "open";
  };
  // The parser bounds the depth.
  const visit = (element: XmlElement, outer: Required<Span>, outerKeepsSpaces: boolean): void => {
    const tag = element.localName.toLowerCase();
    const declarations = findAttribute(element, "", "style")?.value ?? "";
    const style = withCss({ ...outer, ...TAG_STYLES.get(tag) }, declarations);
    const keepsSpaces = outerKeepsSpaces || /xfa-spacerun\s*:\s*yes/.test(declarations);
    if (tag === "br") add("", style);
    if (BLOCKS.includes(tag)) {
      if (line === "open" && lastCharacter !== "\r") line = "ended";
      add("", style);
    }
    for (const child of element.children) {
      if (child.type === "element") {
        visit(child, style, keepsSpaces);
        continue;
      }
      // Acrobat writes a line break as &#13;. Other white space collapses, as in HTML.
      let text = keepsSpaces ? child.value : child.value.replace(/[ \t\n]+/g, " ");
      if (!keepsSpaces && (line !== "open" || " \r".includes(lastCharacter))) text = text.replace(/^ /, "");
      if (text !== "") add(text, style);
    }
    if (tag === "br" || BLOCKS.includes(tag)) line = "ended";
  };
  const source = xml.replace(/\0$/, "");
  if (source.trim() !== "") visit(parseXml(source, standaloneTask()), withCss(defaultStyle(), css), false);
  return spans;
}
