import { invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf } from "../../as/options";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type CosValue, type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { CosName } from "../../cos/objects/scalars";
import { dictsIn } from "../cos-access";
import { isDoc, requireDoc } from "../document/is-doc";
import type { PDDoc } from "../document/pd-doc";
import { MAX_EXPRESSION_DEPTH } from "./layer-visibility";
import { groupsNamedBy, isMembership } from "./oc-properties";
import { PDOCG, referableGroup } from "./pd-ocg";

/** The states of its groups under which a membership dictionary's content shows. */
export type VisibilityPolicy = "allOn" | "anyOn" | "anyOff" | "allOff";

/** Such as `["and", roads, ["not", labels]]`. */
export type VisibilityExpression = PDOCG | readonly ["and" | "or" | "not", ...VisibilityExpression[]];

/** The default policy is "anyOn". */
export type MembershipOptions =
  { groups: readonly PDOCG[]; policy?: VisibilityPolicy } | { expression: VisibilityExpression };

const POLICIES: readonly VisibilityPolicy[] = ["allOn", "anyOn", "anyOff", "allOff"];

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

function writeExpression(doc: PDDoc, term: VisibilityExpression, depth: number): CosValue {
  if (term instanceof PDOCG) return referableGroup(doc, term);
  if (!Array.isArray(term)) throw invalidArgument('An expression is a PDOCG, or a list such as ["and", a, b].');
  if (depth > MAX_EXPRESSION_DEPTH) throw invalidArgument(`An expression can be ${MAX_EXPRESSION_DEPTH} levels deep.`);
  const [operator, ...operands] = term;
  oneOf(operator, ["and", "or", "not"], "An expression's operator");
  if (operator === "not" ? operands.length !== 1 : operands.length === 0)
    throw invalidArgument(`"${operator}" takes one operand${operator === "not" ? "" : " or more"}.`);
  return [new CosName(capitalized(operator)), ...operands.map((operand) => writeExpression(doc, operand, depth + 1))];
}

/** An optional content membership dictionary: visibility that depends on several groups (ISO 32000-2, 8.11.2.2). */
export class PDOCMD {
  constructor(
    readonly doc: PDDoc,
    readonly cos: CosDict,
  ) {
    if (!(isDoc(doc) && cos instanceof CosDict))
      throw invalidArgument("A PDOCMD is made from a PDDoc and a membership dictionary.");
  }

  static create(doc: PDDoc, options: MembershipOptions): PDOCMD {
    requireDoc(doc, "PDOCMD.create");
    checkOptionNames(options, ["groups", "policy", "expression"], "membership");
    const Type = new CosName("OCMD");
    if ("expression" in options) {
      if ("groups" in options || "policy" in options)
        throw invalidArgument("Give either groups and a policy, or an expression.");
      const { expression } = options;
      const VE = writeExpression(doc, expression instanceof PDOCG ? ["and", expression] : expression, 0);
      const dict = doc.cos.add({ Type, VE });
      // For viewers that know no expressions.
      dict.set("OCGs", groupsNamedBy(dict).groups);
      return new PDOCMD(doc, dict);
    }
    const { groups, policy = "anyOn" } = options;
    if (!Array.isArray(groups) || groups.length === 0) throw invalidArgument("groups must list one PDOCG or more.");
    const OCGs = Array.from(groups, (group) => referableGroup(doc, group));
    const P = new CosName(capitalized(oneOf(policy, POLICIES, "policy")));
    return new PDOCMD(doc, doc.cos.add({ Type, OCGs, P }));
  }

  /** /OCGs, or if there are none, the groups in the expression. */
  get groups(): PDOCG[] {
    const listed = dictsIn(this.cos.direct("OCGs"));
    const groups = listed.length > 0 ? listed : groupsNamedBy(this.cos).groups;
    return groups.map((dict) => new PDOCG(this.doc, dict));
  }

  get policy(): VisibilityPolicy {
    return POLICIES.find((policy) => capitalized(policy) === this.cos.getName("P")) ?? "anyOn";
  }

  /** /VE. Where there is one, it counts in place of the groups and the policy. */
  get expression(): VisibilityExpression | undefined {
    const known = new Map<CosArray, VisibilityExpression | undefined>();
    const read = (term: Direct | undefined, depth: number): VisibilityExpression | undefined => {
      if (term instanceof CosDict) return new PDOCG(this.doc, term);
      if (!(term instanceof CosArray) || depth > MAX_EXPRESSION_DEPTH) return undefined;
      if (!known.has(term)) {
        known.set(term, undefined);
        const [name, ...items] = term.slots.map(resolveSlot);
        const operands = items.map((item) => read(item, depth + 1)).filter((operand) => operand !== undefined);
        known.set(term, [name === "Not" ? "not" : name === "Or" ? "or" : "and", ...operands]);
      }
      return known.get(term);
    };
    return read(this.cos.getArray("VE"), 0);
  }
}

/** @internal The view of an /OC entry, or of the properties of marked content with the tag /OC. */
export function layerOf(doc: PDDoc, dict: CosDict): PDOCG | PDOCMD {
  return isMembership(dict) ? new PDOCMD(doc, dict) : new PDOCG(doc, dict);
}
