import { expect, test } from "vitest";
import { fillForm } from "../../src/js/index";
import { errorOf, formOf, shown } from "./support";

test("glyphs that an undo took out of a subset are embedded again", () => {
  const doc = formOf({ a: {} });
  doc.form.fill({ a: "да" });
  errorOf(() => fillForm(doc, { a: "жук", unknown: 1 }));
  doc.form.fill({ a: "жук" });
  expect(shown(doc)).toEqual(["жук"]);
});
