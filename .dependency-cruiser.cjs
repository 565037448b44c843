// The layers of docs/architecture.md, lowest first. A folder imports only from itself and from earlier rows.
const ROWS = [
  ["as"],
  ["codec", "font", "raster"],
  ["cos"],
  ["pd"],
  ["content"],
  ["render", "text", "pdfedit"],
  ["fonts", "pds"],
  ["js"],
  ["av"],
  ["node"],
  ["cli"],
];

const layerRules = ROWS.flatMap((row, index) =>
  row.map((folder) => ({
    name: `layer-${folder}`,
    severity: "error",
    from: { path: `^src/${folder}/` },
    to: { path: "^src/", pathNot: `^src/(${[folder, ...ROWS.slice(0, index).flat()].join("|")})/` },
  })),
);

module.exports = {
  forbidden: [
    ...layerRules,
    {
      name: "unknown-layer",
      severity: "error",
      from: { path: "^src/[^/]+/", pathNot: `^src/(${ROWS.flat().join("|")})/` },
      to: {},
    },
    {
      // An object knows its document's type and a document its objects, but that leaves no trace at run time.
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
    {
      name: "portable",
      severity: "error",
      from: { pathNot: "^src/(node|cli)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-dev-dependencies",
      severity: "error",
      from: {},
      to: { dependencyTypes: ["npm-dev"], dependencyTypesNot: ["npm-peer"] },
    },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
