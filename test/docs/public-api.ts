// The public API as the compiler sees it, with some modules of the tests' own beside it.
import { join } from "node:path";
import ts from "typescript";
import { project } from "./manual";

const ENTRIES = {
  cospdf: "index",
  "cospdf/node": "node/index",
  "cospdf/fonts": "fonts/index",
  "cospdf/js": "js/index",
  "cospdf/cjk": "cjk",
};
const sourceOf = (entry) => join(project, `src/${entry}.ts`);

/** `modules` are sources by their absolute paths, which need not exist. */
export function compile(modules) {
  const onUnRecoverableConfigFileDiagnostic = ({ messageText }) => {
    throw new Error(messageText);
  };
  const configPath = join(project, "tsconfig.json");
  const config = ts.getParsedCommandLineOfConfigFile(
    configPath,
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic },
  );
  const entries = Object.entries(ENTRIES).map(([name, entry]) => [name, [sourceOf(entry)]]);
  const options = {
    ...config.options,
    paths: { ...config.options.paths, ...Object.fromEntries(entries) },
    noUnusedLocals: false,
    noUnusedParameters: false,
    lib: [...config.options.lib, "lib.dom.d.ts"],
  };
  const host = { ...ts.createCompilerHost(options) };
  const { getSourceFile } = host;
  host.getSourceFile = (path, version) =>
    path in modules ? ts.createSourceFile(path, modules[path], version) : getSourceFile(path, version);
  const declarations = config.fileNames.filter((name) => name.endsWith(".d.ts"));
  const roots = [...Object.keys(modules), ...Object.values(ENTRIES).map(sourceOf), ...declarations];
  return ts.createProgram(roots, options, host);
}

const isOurs = (symbol) => symbol.declarations?.some((node) => !node.getSourceFile().isDeclarationFile);

function isPublic(symbol) {
  const isHidden = (node) =>
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    ts.getJSDocTags(node).some((tag) => tag.tagName.text === "internal");
  return !symbol.declarations?.every(isHidden);
}

export function publicApi(program) {
  const checker = program.getTypeChecker();
  const exports = new Map(
    Object.values(ENTRIES)
      .flatMap((entry) =>
        checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry)))),
      )
      .map((symbol) => [symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol]),
  );
  const partsOf = (type) => {
    const known = checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
  };
  const membersOf = (types) => types.flatMap(partsOf).flatMap((type) => type.getProperties().filter(isPublic));
  const typesOf = (symbol) => [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)];

  /** The names of all members and options that the exports lead to, and the strings of their unions. */
  const words = new Set(exports.keys());
  const seen = new Set([...exports.values()].flatMap(typesOf));
  for (const type of seen) {
    if (type.isStringLiteral()) words.add(type.value);
    const members = type.isUnion() ? [] : membersOf([type]).filter((member) => isOurs(member) ?? true);
    for (const { name } of members) words.add(name);
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    const isReference = type.objectFlags & ts.ObjectFlags.Reference;
    const next = [
      ...partsOf(type),
      ...(isReference ? checker.getTypeArguments(type) : []),
      ...[...members, ...signatures.flatMap(({ parameters }) => parameters)].map((s) => checker.getTypeOfSymbol(s)),
      ...signatures.map((signature) => signature.getReturnType()),
    ];
    for (const other of next) seen.add(other);
  }

  /** Whether an export, or a value of that type, has this path of members. A method stands for its result. */
  function has(name, path) {
    let types = exports.has(name) ? typesOf(exports.get(name)) : [];
    for (const step of path) {
      const found = membersOf(types).filter((member) => member.name === step);
      types = found.flatMap((member) => partsOf(checker.getTypeOfSymbol(member)));
      types.push(...types.flatMap((type) => type.getCallSignatures().map((signature) => signature.getReturnType())));
    }
    return types.length > 0;
  }
  return { exports, words, has };
}
