// The wrappers around XMP properties: xpacket, x:xmpmeta, rdf:RDF and rdf:Description (ISO 16684-1, 7.3 and 7.4).
import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { appendContent, applyEdits } from "../xml/edit-xml";
import { parseXmlRoot } from "../xml/parse-xml";
import { childrenNamed, hasName, namespaceOf, type XmlElement, type XmlScope } from "../xml/xml-tree";

export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const NAMESPACES = {
  rdf: RDF,
  dc: "http://purl.org/dc/elements/1.1/",
  pdf: "http://ns.adobe.com/pdf/1.3/",
  xmp: "http://ns.adobe.com/xap/1.0/",
} as const;
export type Prefix = keyof typeof NAMESPACES;

const META = "adobe:ns:meta/";
const NEW_PACKET = `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
</x:xmpmeta>
<?xpacket end="w"?>`;

export interface XmpPacket {
  /** Without any junk that followed the packet. */
  readonly text: string;
  readonly root: XmlElement;
  readonly rdf: XmlElement | undefined;
  readonly descriptions: readonly XmlElement[];
}

/** Text that holds no element at all gives a new, empty packet. */
export function parsePacket(source: string, task: Task): XmpPacket {
  if (readPadding(source, 0, task).end === source.length) return parsePacket(NEW_PACKET, task);
  const root = parseXmlRoot(source, task);
  const isRdf = hasName(root, RDF, "RDF");
  const rdfs = isRdf ? [root] : childrenNamed(root, RDF, "RDF");
  if (rdfs.length === 0 && root.namespace !== META)
    throw damaged("The metadata is not XMP: it has no rdf:RDF element.");
  const { padding, end } = readPadding(source, root.end, task);
  const rest = source.slice(end);
  if (!padding.includes("<?xpacket") && /^<[A-Za-z]|<\?xpacket end[^<>]*>/.test(rest)) {
    throw damaged("The XMP packet has more content after its root element.");
  }
  const descriptions = rdfs.flatMap((rdf) => childrenNamed(rdf, RDF, "Description"));
  return { text: source.slice(0, root.end) + padding, root, rdf: rdfs[0], descriptions };
}

/** Reads a run of white space, comments and processing instructions, and leaves out NULs. */
function readPadding(source: string, start: number, task: Task): { padding: string; end: number } {
  const item = /[ \t\r\n]+|\0+|<!--.*?-->|<\?.*?\?>/sy;
  item.lastIndex = start;
  let padding = "";
  let end = start;
  for (let match = item.exec(source); match; match = item.exec(source)) {
    task.checkpoint();
    if (source[end] !== "\0") padding += match[0];
    end = item.lastIndex;
  }
  return { padding, end };
}

/** Gives a packet at least one rdf:Description. */
export function withDescription(packet: XmpPacket, task: Task): XmpPacket {
  const { text, root, rdf, descriptions } = packet;
  if (descriptions.length > 0) return packet;
  const parent = rdf ?? root;
  const declarations = declare(parent.scope, rdf ? ["rdf", "dc", "pdf", "xmp"] : ["dc", "pdf", "xmp"]);
  const description = `\n  <rdf:Description rdf:about=""${declarations}>\n  </rdf:Description>`;
  const markup = rdf ? description : `\n <rdf:RDF xmlns:rdf="${RDF}">${description}\n </rdf:RDF>`;
  return parsePacket(applyEdits(text, [appendContent(text, parent, markup)]), task);
}

export function isBound(scope: XmlScope, prefix: Prefix): boolean {
  return namespaceOf(scope, prefix) === NAMESPACES[prefix];
}

/** The attributes that a new element needs in order to use the customary prefixes, whatever they mean outside it. */
export function declare(scope: XmlScope, prefixes: readonly Prefix[]): string {
  return prefixes.map((prefix) => (isBound(scope, prefix) ? "" : ` xmlns:${prefix}="${NAMESPACES[prefix]}"`)).join("");
}

export function encodePacket(text: string): Uint8Array {
  const declaration = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"'>]*/i;
  return new TextEncoder().encode(text.replace(declaration, "$1UTF-8"));
}
