// Lists the misspelt words of the first page.
//   npm install nspell dictionary-en
//   node spell-check.js in.pdf
import { getJSObject } from "cospdf/js";
import { openFile } from "cospdf/node";
import english from "dictionary-en";
import nspell from "nspell";

const doc = openFile(process.argv[2]);
const jso = getJSObject(doc, { spell: nspell(english) });

let mistakes = 0;
for (let index = 0; index < jso.getPageNumWords(0); index++) {
  const word = jso.getPageNthWord(0, index);
  const suggestions = jso.spell.checkWord(word);
  if (suggestions === null) continue;
  console.log(`${word}: ${suggestions.join(", ") || "no suggestions"}`);
  mistakes++;
}
console.log(`Misspelt words: ${mistakes}`);
doc.close();
