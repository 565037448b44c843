// Uses cospdf/node in the current folder.
import { PDDoc } from "cospdf";
import { openFile, runBatch, saveFile } from "cospdf/node";

async function main() {
  const doc = PDDoc.create();
  doc.addPage();
  saveFile(doc, "blank.pdf");
  console.log(`${openFile("blank.pdf").numPages} page`);

  const sequence = { version: 1, commands: [{ command: "thumbnail" }] };
  for await (const { outputs, error } of runBatch(sequence, ["blank.pdf"], { outputFolder: "thumbs" }))
    console.log(error?.message ?? outputs.join());
}

main().catch((error) => console.log(`${error.code}: ${error.message}`));
