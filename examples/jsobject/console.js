// Prints to Acrobat's console, which here is the standard output.
//   node console.js in.pdf
import { getJSObject } from "cospdf/js";
import { openFile } from "cospdf/node";

const doc = openFile(process.argv[2]);
const jso = getJSObject(doc, { console: { println: console.log } });

jso.console.show();
jso.console.clear();
jso.console.println("Hello, Acrobat!");
jso.console.println(jso.util.printf("Pages: %d", jso.numPages));
doc.close();
