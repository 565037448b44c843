// Standard structure types, and the maps that lead to them (ISO 32000-2, 14.7.3, 14.7.4 and 14.8.4).
import { CosArray, type CosDict } from "../../cos/objects/containers";

const PDF_1_7_NAMESPACE = "http://iso.org/pdf/ssn";
const PDF_2_0_NAMESPACE = "http://iso.org/pdf2/ssn";
const MATHML_NAMESPACE = "http://www.w3.org/1998/Math/MathML";

const IN_BOTH =
  "Document|Part|Div|Sect|NonStruct|P|H|Lbl|Span|Link|Annot|Form|Ruby|RB|RT|RP|Warichu|WT|WP|L|LI|LBody|Table|TR|TH|TD|THead|TBody|TFoot|Caption|Figure|Formula";
const IN_1_7 = /* @__PURE__ */ new RegExp(
  `^(?:${IN_BOTH}|H[1-6]|Art|BlockQuote|TOC|TOCI|Index|Private|Quote|Note|Reference|BibEntry|Code)$`,
);
const IN_2_0 = /* @__PURE__ */ new RegExp(
  `^(?:${IN_BOTH}|H[1-9]\\d*|DocumentFragment|Aside|Title|FENote|Sub|Em|Strong|Artifact)$`,
);
const MAX_STEPS = 64;

/** The standard type that a type stands for. Undefined if the maps lead to none. */
export function standardTypeOf(
  root: CosDict | undefined,
  type: string | undefined,
  ownNamespace?: CosDict,
): string | undefined {
  let [name, namespace] = [type, ownNamespace];
  for (let step = 0; name !== undefined && step < MAX_STEPS; step++) {
    const uri = namespace ? namespace.getText("NS") : PDF_1_7_NAMESPACE;
    const isOld = uri === PDF_1_7_NAMESPACE;
    const isStandard =
      uri === MATHML_NAMESPACE || (isOld ? IN_1_7.test(name) : uri === PDF_2_0_NAMESPACE && IN_2_0.test(name));
    const mapped =
      namespace?.getDict("RoleMapNS")?.direct(name) ?? (isOld ? root?.getDict("RoleMap")?.direct(name) : null);
    // A role map may give even a standard name another role, but what it leads to is final.
    if (isStandard && (step > 0 || namespace || typeof mapped !== "string")) return name;
    if (mapped instanceof CosArray) [name, namespace] = [mapped.getName(0), mapped.getDict(1)];
    else if (typeof mapped === "string") [name, namespace] = [mapped, undefined];
    // Writers use the new types without naming their namespace.
    else return !namespace && IN_2_0.test(name) ? name : undefined;
  }
  return undefined;
}

export function standardTypeOfElement(root: CosDict | undefined, element: CosDict): string | undefined {
  return standardTypeOf(root, element.getName("S"), element.getDict("NS"));
}
