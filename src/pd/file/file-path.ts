// Device-independent paths (ISO 32000-2, 7.11.2), to and from those of POSIX and Windows. No disk is touched.
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf } from "../../as/options";

export interface FilePathOptions {
  /** By default "windows" if a path given starts with a drive letter or a backslash, else "posix". */
  platform?: "posix" | "windows";
  /** The absolute path of the PDF file itself, or of its folder with a separator at the end. */
  relativeTo?: string;
}

type Platform = NonNullable<FilePathOptions["platform"]>;

/** In an absolute path from Windows, the first part is the drive or the server, or empty for the current drive. */
interface FilePath {
  isAbsolute: boolean;
  parts: string[];
}

const STARTS_AS_WINDOWS = /^(?:[a-z]:[\\/]|\\)/i;
const NOT_IN_WINDOWS_NAMES = /[<>:"/\\|?*\p{Cc}]/u;

function parseWindows(path: string): FilePath {
  const plain = path.replace(/^\\\\\?\\(UNC\\)?/i, (_, isShare) => (isShare ? "\\\\" : ""));
  const parts = plain.split(/[\\/]/).filter((part) => part !== "");
  if (/^[a-z]:[\\/]/i.test(plain)) return { isAbsolute: true, parts: [plain[0], ...parts.slice(1)] };
  if (/^[\\/]{2}/.test(plain)) return { isAbsolute: true, parts };
  return /^[\\/]/.test(plain) ? { isAbsolute: true, parts: ["", ...parts] } : { isAbsolute: false, parts };
}

/** Writers also store Windows paths as they are, so a backslash that escapes nothing separates parts. */
function parseStored(path: string): FilePath {
  if (STARTS_AS_WINDOWS.test(path) && !path.startsWith("\\/")) return parseWindows(path);
  const parts = [""];
  for (const [token] of path.matchAll(/\\[\\/]|[\\/]|[^\\/]+/g)) {
    if (token === "/" || token === "\\") parts.push("");
    else parts[parts.length - 1] += token[0] === "\\" ? token[1] : token;
  }
  const isAbsolute = path.startsWith("/");
  const hasNoDrive = path.startsWith("//");
  return { isAbsolute, parts: [...(hasNoDrive ? [""] : []), ...parts.filter((part) => part !== "")] };
}

function parseNative(path: string, platform: Platform, name: string): FilePath {
  if (typeof path !== "string" || path === "" || path.includes("\0")) {
    throw invalidArgument(`${name} must be a path: a string that is not empty and has no NUL in it.`);
  }
  if (platform === "posix") return { isAbsolute: path[0] === "/", parts: path.split("/").filter((part) => part) };
  const parsed = parseWindows(path);
  const bad = parsed.parts.find((part) => NOT_IN_WINDOWS_NAMES.test(part));
  if (bad !== undefined) throw invalidArgument(`${name} holds ${JSON.stringify(bad)}, which is no name on Windows.`);
  return parsed;
}

/** How many parts ".." cannot climb out of: a drive, or a server and its share. */
function rootLength({ isAbsolute, parts }: FilePath, platform: Platform): number {
  if (!isAbsolute || platform === "posix") return 0;
  return (parts[0]?.length ?? 0) > 1 ? 2 : 1;
}

function normalize(path: FilePath, platform: Platform): FilePath {
  const root = rootLength(path, platform);
  const parts = path.parts.slice(0, root);
  for (const part of path.parts.slice(root)) {
    if (part === "." || part === "") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > root && parts.at(-1) !== "..") parts.pop();
    else if (!path.isAbsolute) parts.push(part);
  }
  return { isAbsolute: path.isAbsolute, parts };
}

function resolveOptions(options: FilePathOptions, path = ""): { platform: Platform; folder: FilePath | undefined } {
  checkOptionNames(options, ["platform", "relativeTo"], "path");
  const { relativeTo } = options;
  const likely = STARTS_AS_WINDOWS.test(path) || STARTS_AS_WINDOWS.test(relativeTo ?? "") ? "windows" : "posix";
  const platform = oneOf(options.platform ?? likely, ["posix", "windows"], "platform");
  if (relativeTo === undefined) return { platform, folder: undefined };
  const folder = normalize(parseNative(relativeTo, platform, "relativeTo"), platform);
  if (!folder.isAbsolute) throw invalidArgument(`relativeTo must be an absolute path, not "${relativeTo}".`);
  const isFolder = (platform === "posix" ? /\/$/ : /[\\/]$/).test(relativeTo);
  if (!isFolder && folder.parts.length > rootLength(folder, platform)) folder.parts.pop();
  return { platform, folder };
}

/** The path stays absolute where it lies on another drive or share. */
function relate(path: FilePath, folder: FilePath, platform: Platform): FilePath {
  const fold = (part: string): string => (platform === "windows" ? part.toLowerCase() : part);
  const most = Math.min(folder.parts.length, path.parts.length - 1);
  let shared = 0;
  while (shared < most && fold(path.parts[shared]) === fold(folder.parts[shared])) shared++;
  if (shared < rootLength(folder, platform)) return path;
  return { isAbsolute: false, parts: [...folder.parts.slice(shared).map(() => ".."), ...path.parts.slice(shared)] };
}

export function toStoredPath(nativePath: string, options: FilePathOptions): string {
  const { platform, folder } = resolveOptions(options, nativePath);
  let path = normalize(parseNative(nativePath, platform, "path"), platform);
  if (folder && path.isAbsolute) path = relate(path, folder, platform);
  const stored = path.parts.map((part) => part.replaceAll("\\", "\\\\")).join("/");
  if (path.isAbsolute) return `/${stored}`;
  // A POSIX name may start as a Windows path does.
  return STARTS_AS_WINDOWS.test(stored) ? `./${stored}` : stored || ".";
}

/** Undefined if a part holds a character that the platform's names cannot. */
export function toNativePath(stored: string | undefined, options: FilePathOptions): string | undefined {
  const { platform, folder } = resolveOptions(options);
  if (!stored) return undefined;
  let path = parseStored(stored);
  if (folder && !path.isAbsolute) path = { isAbsolute: true, parts: [...folder.parts, ...path.parts] };
  if (platform === "windows" && path.isAbsolute && /^[a-z]:$/i.test(path.parts[0])) path.parts[0] = path.parts[0][0];
  const { isAbsolute, parts } = normalize(path, platform);
  if (parts.some((part) => (platform === "posix" ? /[/\0]/ : NOT_IN_WINDOWS_NAMES).test(part))) return undefined;
  if (!isAbsolute) return parts.join(platform === "posix" ? "/" : "\\") || ".";
  if (platform === "posix") return `/${parts.join("/")}`;
  const [first = "", ...rest] = parts;
  // \\.\ leads to devices, not files.
  if (first === "." || first === "..") return undefined;
  if (first === "") return `\\${rest.join("\\")}`;
  return /^[a-z]$/i.test(first) ? `${first}:\\${rest.join("\\")}` : `\\\\${parts.join("\\")}`;
}

export function lastPart(stored: string): string {
  return parseStored(stored).parts.at(-1) ?? "";
}
