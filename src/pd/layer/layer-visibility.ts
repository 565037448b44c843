import { invalidArgument } from "../../as/errors";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { dictsIn, itemsIn } from "../cos-access";

export const MAX_EXPRESSION_DEPTH = 64;

function viewStateOf(group: CosDict): string | undefined {
  return group.getDict("Usage")?.getDict("View")?.getName("ViewState");
}

/** Which optional content shows on screen (ISO 32000-2, 8.11): the default configuration, and a caller's changes. */
export class LayerVisibility {
  private readonly states = new Map<CosDict, boolean>();
  private readonly expressions = new Map<CosArray, boolean>();

  /**
   * @param overrides States by layer name.
   * @param alternate A configuration to use in place of the default one.
   */
  constructor(catalog: CosDict, overrides: Readonly<Record<string, boolean>> = {}, alternate?: CosDict) {
    const properties = catalog.getDict("OCProperties");
    const config = alternate ?? properties?.getDict("D");
    const groups = dictsIn(properties?.direct("OCGs"));
    const baseState = config?.getName("BaseState");
    const before = alternate && baseState === "Unchanged" ? new LayerVisibility(catalog) : undefined;
    for (const group of groups) this.states.set(group, before?.isOn(group) ?? baseState !== "OFF");
    for (const group of dictsIn(config?.direct("ON"))) this.change(group, true);
    for (const group of dictsIn(config?.direct("OFF"))) this.change(group, false);
    // Viewers hide such a group even where no /AS entry asks them to.
    for (const group of groups) if (viewStateOf(group) === "OFF") this.change(group, false);
    for (const application of dictsIn(config?.direct("AS"))) this.applyUsage(application);
    for (const group of groups) if (!isMeantForViewing(group)) this.states.set(group, true);

    if (typeof overrides !== "object" || overrides === null)
      throw invalidArgument("layers must be an object such as { Watermark: false }.");
    for (const [name, isOn] of Object.entries(overrides)) {
      const named = groups.filter((group) => group.getText("Name") === name);
      if (named.length === 0) {
        const names = groups.map((group) => JSON.stringify(group.getText("Name"))).join(", ");
        throw invalidArgument(`There is no layer named "${name}". The document has ${names || "no layers"}.`);
      }
      for (const group of named) this.states.set(group, isOn);
    }
  }

  /** @param owner A group or a membership dictionary. Content with neither shows. */
  isVisible(owner: CosDict | undefined): boolean {
    if (!owner) return true;
    if (owner.getName("Type") !== "OCMD" && !owner.has("OCGs")) return this.isOn(owner);
    const expression = owner.getArray("VE");
    if (expression) return this.evaluate(expression, 0);
    const states = dictsIn(owner.direct("OCGs")).map((group) => this.isOn(group));
    if (states.length === 0) return true;
    const policy = owner.getName("P");
    if (policy === "AllOn") return !states.includes(false);
    if (policy === "AllOff") return !states.includes(true);
    return states.includes(policy !== "AnyOff");
  }

  setOn(group: CosDict, isOn: boolean): void {
    this.states.set(group, isOn);
    this.forgetExpressions();
  }

  /** For when an expression may have been edited. */
  forgetExpressions(): void {
    if (this.expressions.size > 0) this.expressions.clear();
  }

  /** A group that the document does not list always shows. */
  private change(group: CosDict, isOn: boolean): void {
    if (this.states.has(group)) this.states.set(group, isOn);
  }

  isOn(group: CosDict): boolean {
    return this.states.get(group) ?? true;
  }

  /** 8.11.4.4. Of the categories, only View can be judged without a viewer's zoom, user or language. */
  private applyUsage(application: CosDict): void {
    const categories = application.getArray("Category")?.slots.map(resolveSlot);
    if (application.getName("Event") !== "View" || !categories?.includes("View")) return;
    for (const group of dictsIn(application.direct("OCGs"))) {
      const state = viewStateOf(group);
      if (state) this.change(group, state !== "OFF");
    }
  }

  evaluate(term: Direct, depth: number): boolean {
    if (term instanceof CosDict) return this.isOn(term);
    if (!(term instanceof CosArray) || depth > MAX_EXPRESSION_DEPTH) return true;
    const known = this.expressions.get(term);
    if (known !== undefined) return known;
    this.expressions.set(term, true);
    const [operator, ...operands] = term.slots.map(resolveSlot);
    const values = operands.filter((operand) => operand !== null).map((operand) => this.evaluate(operand, depth + 1));
    const result =
      operator === "Not" ? !values[0] : operator === "Or" ? values.includes(true) : !values.includes(false);
    this.expressions.set(term, result);
    return result;
  }
}

/** A group whose /Intent is only Design has no effect on viewing (8.11.2.3). */
function isMeantForViewing(group: CosDict): boolean {
  const intent = group.direct("Intent") ?? "View";
  const intents = itemsIn(intent);
  return intents.includes("View") || intents.includes("All");
}
