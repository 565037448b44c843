// Puts a red note in the top left corner of the first page.
//   node add-note.js in.pdf out.pdf
import { getJSObject } from "cospdf/js";
import { openFile, saveFile } from "cospdf/node";

const [input, output] = process.argv.slice(2);
const doc = openFile(input);
const jso = getJSObject(doc);
const [left, , , top] = doc.getPage(0).cropBox;

// A Visual Basic program must go through getProps and setProps. Here, addAnnot({ ... }) would do in one step.
const annot = jso.addAnnot();
annot.setProps({ ...annot.getProps(), type: "Text" });

const props = annot.getProps();
props.page = 0;
props.point = [left, top];
props.popupRect = [left, top - 100, left + 200, top];
props.author = "Ann";
props.noteIcon = "Comment";
props.strokeColor = jso.color.red;
props.contents = "Please check this page.";
annot.setProps(props);

saveFile(doc, output);
doc.close();
