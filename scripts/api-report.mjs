// Compares the built declarations of each entry point with its report in api/. With --update, writes the reports.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const { Extractor, ExtractorConfig } = createRequire(path("tools/"))("@microsoft/api-extractor");
const { exports } = JSON.parse(readFileSync(path("package.json"), "utf8"));
const updates = process.argv.includes("--update");
const unreported = { logLevel: "none" };

for (const [entry, { types }] of Object.entries(exports)) {
  if (!types) continue;
  const name = `cospdf${entry.slice(1).replace("/", "-")}`;
  const configObject = {
    projectFolder: path(""),
    mainEntryPointFilePath: path(types),
    compiler: {
      overrideTsconfig: { compilerOptions: { target: "ES2022", module: "NodeNext", types: [] }, files: [types] },
    },
    newlineKind: "lf",
    apiReport: {
      enabled: true,
      reportFileName: name,
      reportFolder: path("api"),
      reportTempFolder: path("node_modules/.cache/api"),
      includeForgottenExports: entry === "." || entry === "./js",
    },
    messages: { extractorMessageReporting: { default: unreported }, tsdocMessageReporting: { default: unreported } },
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: path("package.json") });
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild: updates,
    printApiReportDiff: !updates,
    messageCallback(message) {
      message.handled = message.logLevel !== "error" && message.messageId !== "console-api-report-diff";
    },
  });
  if (errorCount > 0 || (apiReportChanged && !updates)) {
    console.error(`api/${name}.api.md is not the built API. If the change is meant, run: npm run api -- --update`);
    process.exitCode = 1;
  }
}
