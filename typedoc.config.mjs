// `npm run docs` writes the API reference to api-reference/.

/** typedoc names a module by its file, and readers know it by its import. */
function nameByImport(app) {
  app.converter.on("resolveBegin", ({ project }) => {
    for (const entry of project.children) entry.name = entry.name === "index" ? "cospdf" : `cospdf/${entry.name}`;
  });
}

export default {
  entryPoints: ["src/index.ts", "src/node/index.ts", "src/fonts/index.ts", "src/js/index.ts", "src/cjk.ts"],
  out: "api-reference",
  plugin: [nameByImport],
  readme: "none",
  navigation: { includeFolders: false },
  excludeInternal: true,
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
  // Public signatures use these, and users cannot name them. One that gets exported must leave this list.
  intentionallyNotExported: `
    AnnotClasses Args COLOR_KEYS Essentials FONT_FLAGS FileWatermarkArgs GivenActions JSAnnotation LAYOUTS LayerOrder
    MODES MONITORS MailArgs OpenSet Points RELATIONSHIPS ReadActions SUBTYPES TRIGGERS TextWatermarkArgs
    ValueOf Values
  `.match(/\w+/g),
};
