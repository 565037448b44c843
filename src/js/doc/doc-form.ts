import { bytesToLatin1 } from "../../as/bytes";
import type { FieldOptions } from "../../pd/form/add-field";
import type { ExportedField } from "../../pd/form/data/datum";
import { writeFdf } from "../../pd/form/data/fdf";
import { writeXfdf } from "../../pd/form/data/xfdf";
import type { PDField } from "../../pd/form/fields/field-of";
import { calculate, changeValues, holdsValue } from "../events/field-events";
import { type MailArgs, mailOf } from "../objects/js-app";
import { FIELD_TYPES, JSField } from "../objects/js-field";
import { type Args, lookUp, read } from "../parameters";
import { required, toText } from "../util/arguments";
import { DocPages } from "./doc-pages";
import { FieldNames } from "./field-names";
import { fromRotated } from "./spaces";

const EXPORT = "bAllFields bNoPassword aFields bFlags";
const SUBMIT =
  "cURL bFDF bEmpty aFields bGet bAnnotations bXML bIncrChanges bPDF bCanonical bExclNonUserAnnots bExclFKey cPassword bEmbedForm oJavaScript cSubmitAs";
const FORMATS = { FDF: "FDF", XFDF: "XFDF", HTML: "HTML", PDF: "PDF" } as const;

interface Selection {
  bAllFields?: boolean | undefined;
  bNoPassword?: boolean;
  aFields?: string | readonly string[] | undefined;
}

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export abstract class DocForm extends DocPages {
  private readonly fieldNames = new FieldNames();
  private readonly fields = new Map<string, JSField>();

  get numFields(): number {
    return this.fieldNames.sorted(this.session).length;
  }

  /** False stops all calculations. */
  get calculate(): boolean {
    return this.session.calculates;
  }

  set calculate(value: boolean) {
    this.session.calculates = Boolean(value);
  }

  /** The names are in sorted order, as in Acrobat. */
  getNthFieldName(...args: Args<"nIndex">): string | null {
    return this.fieldNames.sorted(this.session)[read(args, "nIndex").nIndex ?? 0] ?? null;
  }

  /** A field, a group of fields, or one widget as "name.0". Null if there is none. */
  getField(...args: Args<"cName">): JSField | null {
    const { cName = "" } = read(args, "cName");
    const { session } = this;
    const find = (): ReturnType<FieldNames["find"]> => this.fieldNames.find(session, cName);
    if (!find()) return null;
    const field = this.fields.get(cName) ?? new JSField(session, cName, find);
    this.fields.set(cName, field);
    return field;
  }

  /** A name that is taken gets one more widget. oCoords is [left, top, right, bottom] on the page as it is shown. */
  addField(...args: Args<"cName cFieldType nPageNum oCoords">): JSField {
    const { cName, cFieldType, nPageNum = 0, oCoords } = read(args, "cName cFieldType nPageNum oCoords");
    const name = required(cName, "cName", "addField");
    const type = lookUp(FIELD_TYPES, cFieldType, "cFieldType");
    const { form } = this.session.doc;
    const page = this.session.doc.getPage(nPageNum);
    const place = { page, rect: fromRotated(page, oCoords, "oCoords") };
    const field = form.getField(name);
    if (field?.type === type) {
      field.addWidget(type === "radioGroup" ? { ...place, exportValue: `Choice${field.widgets.length + 1}` } : place);
    } else if (type === "radioGroup") form.addField({ type, name, buttons: [{ ...place, exportValue: "Choice1" }] });
    else form.addField({ type, name, ...place } as FieldOptions);
    this.fieldNames.forget();
    return this.getField(name) as JSField;
  }

  removeField(...args: Args<"cName">): void {
    const { doc } = this.session;
    const found = this.fieldNames.find(this.session, read(args, "cName").cName ?? "");
    if (found?.widgetIndex !== undefined) found.fields[0].widgets[found.widgetIndex].remove();
    else if (found?.fields.length === 1) found.fields[0].remove();
    else if (found) doc.form.remove(found.fields.map((field) => field.name));
  }

  resetForm(...args: Args<"aFields">): void {
    const { session } = this;
    const { aFields } = read(args, "aFields");
    changeValues(session, () => {
      const fields = this.#select(aFields);
      const names = aFields === undefined ? undefined : fields.map((field) => field.name);
      session.doc.form.reset({ ...session.fillOptions, fields: names });
      return fields;
    });
  }

  calculateNow(): void {
    const { session } = this;
    session.enter(() => {
      session.scripts.open();
      calculate(session, undefined, true);
    });
  }

  /** Each character is a byte of the file. */
  exportAsFDFStr(...args: Args<typeof EXPORT>): string {
    return bytesToLatin1(writeFdf(this.#exported(read(args, EXPORT))));
  }

  exportAsXFDFStr(...args: Args<"bAllFields bNoPassword aFields">): string {
    return this.#xfdf(read(args, "bAllFields bNoPassword aFields"));
  }

  exportAsFDF(...args: Args<`${typeof EXPORT} cPath`>): void {
    const given = read(args, `${EXPORT} cPath`);
    const path = toText(required(given.cPath, "cPath", "exportAsFDF"));
    this.session.writeFile("exportAsFDF", path, () => writeFdf(this.#exported(given)));
  }

  exportAsXFDF(...args: Args<"bAllFields bNoPassword aFields cPath">): void {
    const given = read(args, "bAllFields bNoPassword aFields cPath");
    const path = toText(required(given.cPath, "cPath", "exportAsXFDF"));
    this.session.writeFile("exportAsXFDF", path, () => utf8(this.#xfdf(given)));
  }

  importAnFDF(...args: Args<"cPath">): void {
    this.#import("importAnFDF", args);
  }

  importAnXFDF(...args: Args<"cPath">): void {
    this.#import("importAnXFDF", args);
  }

  /** Hands the data to the host, which may send it. */
  submitForm(...args: Args<typeof SUBMIT>): void {
    const given = read(args, SUBMIT);
    const cURL = required(given.cURL, "cURL", "submitForm");
    const implied = given.bPDF ? "PDF" : given.bXML ? "XFDF" : given.bFDF === false ? "HTML" : "FDF";
    const cSubmitAs = lookUp(FORMATS, given.cSubmitAs ?? implied, "cSubmitAs");
    const selection = { bAllFields: given.bEmpty, bNoPassword: false, aFields: given.aFields };
    const pairs = (): [string, string][] =>
      this.#exported(selection).flatMap(({ name, value }) =>
        [value ?? "Off"].flat().map((each): [string, string] => [name, each]),
      );
    const writers = {
      FDF: (): Uint8Array => writeFdf(this.#exported(selection)),
      XFDF: (): Uint8Array => utf8(this.#xfdf(selection)),
      HTML: (): Uint8Array => utf8(new URLSearchParams(pairs()).toString()),
      PDF: (): Uint8Array => this.session.doc.save(),
    };
    const data = this.session.options.app?.submitForm ? writers[cSubmitAs]() : new Uint8Array(0);
    this.session.handle("submitForm", "submitForm", [{ cURL, cSubmitAs, bGet: given.bGet ?? false, data }], cURL);
  }

  mailForm(...args: MailArgs): void {
    const mail = { ...mailOf(args), attachment: writeFdf(this.#exported({})) };
    this.session.handle("mailForm", "mailMsg", [mail], mail.cTo);
  }

  /** As in Acrobat, names that are no fields are passed over. */
  #select(names: Selection["aFields"]): PDField[] {
    const { doc } = this.session;
    const all =
      names === undefined
        ? doc.form.fields
        : [names].flat().flatMap((name) => this.fieldNames.find(this.session, name)?.fields ?? []);
    return [...new Map(all.map((field) => [field.name, field])).values()].filter(
      (field) => field.name !== "" && holdsValue(field),
    );
  }

  #exported({ bAllFields = false, bNoPassword = true, aFields }: Selection): ExportedField[] {
    return this.#select(aFields).flatMap((field) => {
      const { name, value } = field;
      const isText = field.type === "text";
      if (field.noExport || (isText && bNoPassword && field.password) || !(bAllFields || value?.length)) return [];
      return {
        name,
        value,
        isState: field.entry.isToggle,
        richValue: isText && field.richText ? field.richValue : undefined,
      };
    });
  }

  #xfdf(selection: Selection): string {
    return writeXfdf(this.#exported(selection), this.session.doc.cos.store.task());
  }

  #import(method: string, args: readonly unknown[]): void {
    const { session } = this;
    const data = session.readFile(method, required(read(args, "cPath").cPath, "cPath", method));
    if (data) changeValues(session, () => this.#select(session.doc.form.import(data, session.fillOptions).filled));
  }
}
