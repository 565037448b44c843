import { CosArray, CosDict } from "../../cos/objects/containers";
import { type Direct, resolveSlot } from "../../cos/objects/cos-object";
import { dictsIn } from "../cos-access";
import { type LayerVisibility, MAX_EXPRESSION_DEPTH } from "./layer-visibility";
import { groupsNamedBy, isMembership, rivalsOf } from "./oc-properties";

/** In terms evaluated. Every level of the search pays for all terms, so this bounds its depth too. */
const MAX_WORK = 2 ** 21;

/**
 * Finds the fewest changes of state that make some content show. That is as hard as satisfiability, so it is a
 * branch and bound that keeps the best answer so far when its work runs out.
 */
export class StateSearch {
  /** The groups that have been switched, in order. */
  private readonly switched: CosDict[] = [];
  /** The groups that this branch may no longer switch. */
  private readonly fixed = new Set<CosDict>();
  private readonly memberships: CosDict[];
  private readonly workPerStep: number;
  private best: CosDict[] | undefined = undefined;
  private work = 0;

  constructor(
    private readonly states: LayerVisibility,
    private readonly radioGroups: readonly CosDict[][],
    private readonly owners: readonly CosDict[],
  ) {
    this.memberships = owners.filter(isMembership);
    const radioTerms = radioGroups.reduce((sum, set) => sum + set.length, 1);
    this.workPerStep = this.memberships.reduce((sum, owner) => sum + groupsNamedBy(owner).terms, radioTerms);
  }

  /** Leaves the states as they were if it finds no answer. */
  run(): boolean {
    const groups = this.owners.filter((owner) => !isMembership(owner));
    for (const group of groups) if (this.states.isOn(group)) this.fixed.add(group);
    if (groups.every((group) => this.states.isOn(group) || this.trySwitch(group))) this.search();
    this.undoTo(0);
    for (const group of this.best ?? []) this.flip(group);
    return this.best !== undefined;
  }

  private search(): void {
    const { states, switched, fixed } = this;
    const count = switched.length;
    this.work += this.workPerStep;
    if (count >= (this.best?.length ?? Infinity)) return;
    const hidden = this.memberships.find((owner) => !states.isVisible(owner));
    if (!hidden) {
      this.best = [...switched];
      return;
    }
    const tried: CosDict[] = [];
    for (const group of this.culpritsOf(hidden)) {
      if (this.work > MAX_WORK || count + 1 >= (this.best?.length ?? Infinity)) break;
      if (fixed.has(group)) continue;
      if (this.trySwitch(group)) this.search();
      else this.work += this.workPerStep;
      this.undoTo(count);
      // Every answer that switches this group has now been seen.
      fixed.add(group);
      tried.push(group);
    }
    for (const group of tried) fixed.delete(group);
  }

  /** Groups of which one at least has to be switched before hidden content can show. */
  private culpritsOf(owner: CosDict): CosDict[] {
    const expression = owner.getArray("VE");
    if (expression) {
      const found = new Set<Direct>();
      this.blame(expression, found, 0);
      return [...found].filter((term) => term instanceof CosDict);
    }
    const groups = dictsIn(owner.direct("OCGs"));
    const policy = owner.getName("P");
    if (policy !== "AllOn" && policy !== "AllOff") return groups;
    return groups.filter((group) => this.states.isOn(group) !== (policy === "AllOn")).slice(0, 1);
  }

  /** Gathers the terms that could change a term's value. */
  private blame(term: Direct, found: Set<Direct>, depth: number): void {
    if (found.has(term) || depth > MAX_EXPRESSION_DEPTH + 1) return;
    found.add(term);
    if (!(term instanceof CosArray)) return;
    const [operator, ...operands] = term.slots.map(resolveSlot).filter((item) => item !== null);
    // One false operand settles And, and one true operand Or. That operand then has to change, whatever the rest do.
    const settling = operands.find((operand) => this.states.evaluate(operand, depth + 1) === (operator === "Or"));
    for (const operand of settling ? [settling] : operands) this.blame(operand, found, depth + 1);
  }

  private trySwitch(group: CosDict): boolean {
    const { states, fixed } = this;
    const rivals = states.isOn(group) ? [] : rivalsOf(group, this.radioGroups).filter((rival) => states.isOn(rival));
    const groups = [group, ...rivals];
    if (groups.some((each) => fixed.has(each))) return false;
    for (const each of groups) {
      this.flip(each);
      this.switched.push(each);
      fixed.add(each);
    }
    return true;
  }

  private undoTo(count: number): void {
    for (const group of this.switched.splice(count)) {
      this.flip(group);
      this.fixed.delete(group);
    }
  }

  private flip(group: CosDict): void {
    this.states.setOn(group, !this.states.isOn(group));
  }
}
