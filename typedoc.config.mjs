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
    Alignment AnnotClasses Args AttachmentIcon COLOR_KEYS ChoiceOptions CommonOptions CommonProperties DictOrView
    Essentials FONT_FLAGS FileWatermarkArgs GivenActions GlobalValue Icon IconProperties JSAnnotation JSColor
    JSConsole JSGlobal JSInfo JSSpell LAYOUTS LayerOrder MODES MONITORS MailArgs MailMessage MarkupProperties
    NewAnnotSubtype NoteIcon PageRange Point Points PolygonProperties RELATIONSHIPS RadioOptions ReadActions SUBTYPES
    SequenceSource ShapeProperties SoundIcon StampName StandardFontName TRIGGERS TextFieldOptions
    TextMarkupProperties TextWatermarkArgs ValueOf ValueOptions Values
  `.match(/\w+/g),
};
