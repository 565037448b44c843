import { type ASError, invalidArgument } from "../../as/errors";

/** The parts are as written: nothing is decoded. */
export interface CrackedURL {
  cScheme: "file" | "http" | "https";
  cUser?: string;
  cPassword?: string;
  /** An IPv6 address comes without its brackets. */
  cHost: string;
  nPort: number;
  cPath?: string;
  cQuery?: string;
  cFragment?: string;
  /** 1 for an IPv6 address and 0 for an IPv4 address. A host name has none. */
  nURLType?: 0 | 1;
}

const DEFAULT_PORTS = { file: 0, http: 80, https: 443 } as const;
const PARTS = /^(file|https?):\/\/([^/?#]*)(\/[^?#]*)?(?:\?([^#]*))?(?:#(.*))?$/is;
const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([^:[\]]*))(?::(\d*))?$/i;

function malformed(): ASError {
  return invalidArgument("util.crackURL takes a well-formed URL that starts with file://, http:// or https://.");
}

export function crackURL(url: string): CrackedURL {
  const [, scheme, authority = "", cPath, cQuery, cFragment] = PARTS.exec(url) ?? [];
  // Browsers end the host at a backslash and drop white space, so such a URL has no one meaning.
  if (scheme === undefined || /[\\\s]/.test(authority)) throw malformed();
  const cScheme = scheme.toLowerCase() as CrackedURL["cScheme"];
  const at = authority.lastIndexOf("@");
  const [, cUser, cPassword] = at < 0 ? [] : (/^([^:]*)(?::(.*))?$/.exec(authority.slice(0, at)) ?? []);
  const [, address, name, port] = HOST_AND_PORT.exec(authority.slice(at + 1)) ?? [];
  const cHost = address ?? name;
  const isValid = cHost === "" ? cScheme === "file" : URL.canParse(`http://${authority}`);
  if (cHost === undefined || !isValid) throw malformed();
  const nPort = port ? Number(port) : DEFAULT_PORTS[cScheme];
  const nURLType = address ? 1 : /^\d+(\.\d+){3}$/.test(cHost) ? 0 : undefined;
  const optional = Object.entries({ cUser, cPassword, cPath, cQuery, cFragment, nURLType });
  return { cScheme, cHost, nPort, ...Object.fromEntries(optional.filter(([, part]) => part !== undefined)) };
}
