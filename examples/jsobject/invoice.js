// Makes an invoice form that calculates, then fills it as a user would.
//   npm install quickjs-emscripten-core @jitl/quickjs-wasmfile-release-sync
//   node invoice.js blank.pdf filled.pdf
import { drawText, PDDoc } from "cospdf";
import { fillForm, getJSObject, loadScriptEngine } from "cospdf/js";
import { saveFile } from "cospdf/node";

const [blank, filled] = process.argv.slice(2);
const doc = PDDoc.create();
const page = doc.addPage({ width: 480, height: 320 });
const jso = getJSObject(doc);

const MONEY = '2, 0, 0, 0, "$", true';
const money = { Format: `AFNumber_Format(${MONEY});`, Keystroke: `AFNumber_Keystroke(${MONEY});` };

function addField(name, [left, right], y, scripts = {}) {
  const field = jso.addField(name, "text", 0, [left, y + 14, right, y - 6]);
  for (const [trigger, script] of Object.entries(scripts)) field.setAction(trigger, script);
  field.readonly = "Calculate" in scripts;
  field.alignment = Object.keys(scripts).length > 0 ? "right" : "left";
}

const columns = { Item: [30, 220], Quantity: [225, 280], Price: [285, 360], Amount: [365, 450] };
drawText(page, "Invoice", { x: 30, y: 275, fontSize: 22, font: "Helvetica-Bold" });
addField("date", columns.Amount, 275, {
  Format: 'AFDate_FormatEx("mmm d, yyyy");',
  Keystroke: 'AFDate_KeystrokeEx("yyyy-mm-dd");',
});
for (const [label, [x]] of Object.entries(columns)) drawText(page, label, { x, y: 235, fontSize: 10 });

for (const row of [1, 2, 3]) {
  const y = 235 - 24 * row;
  addField(`item.${row}`, columns.Item, y);
  addField(`quantity.${row}`, columns.Quantity, y, { Validate: "AFRange_Validate(true, 0, true, 999);" });
  addField(`price.${row}`, columns.Price, y, money);
  addField(`amount.${row}`, columns.Amount, y, {
    ...money,
    Calculate: `AFSimple_Calculate("PRD", ["quantity.${row}", "price.${row}"]);`,
  });
}

// Only the tax is more than a call of a standard function, so only it needs the engine.
jso.addScript("tax", "function taxOn(amount) { return Math.round(amount * 8.25) / 100; }");
const sums = {
  Subtotal: 'AFSimple_Calculate("SUM", "amount");',
  Tax: 'event.value = taxOn(this.getField("subtotal").value);',
  Total: 'AFSimple_Calculate("SUM", "subtotal, tax");',
};
for (const [index, [label, Calculate]] of Object.entries(sums).entries()) {
  const y = 125 - 24 * index;
  drawText(page, label, { x: 285, y, fontSize: 10 });
  addField(label.toLowerCase(), columns.Amount, y, { ...money, Calculate });
}
saveFile(doc, blank);

const values = {
  date: "2025-03-14",
  "item.1": "Oak desk",
  "quantity.1": 2,
  "price.1": 649.5,
  "item.2": "Lamp",
  "quantity.2": 3,
  "price.2": 39.9,
  "quantity.3": -1,
};
const { rejected } = fillForm(doc, values, { engine: await loadScriptEngine() });
for (const { name, message } of rejected) console.log(`Rejected ${name}: ${message}`);
console.log(`Total: ${jso.getField("total").value}`);
saveFile(doc, filled);
