// Proposals that build the target's object from the source's fields. The work is linear in the number of fields.
import type { Budget } from "../../base/budget.ts";
import { groupBy } from "../../base/groups.ts";
import { once } from "../../base/once.ts";
import { formatPath } from "../../base/words.ts";
import { CONTAINER, OBJECT } from "../../sets/kinds.ts";
import { partOf, slotsOf } from "../parts.ts";
import type { Part, Shape } from "../shape.ts";
import { areCounterparts, lookAlikes } from "./names.ts";
import {
  type Effect,
  effectsUnder,
  type FindOptions,
  followedBy,
  isLossless,
  MOST_OPTIONS,
  orDefault,
  type Proposal,
} from "./proposal.ts";

/** By the name of each field to build, the ways to get it from the whole source. */
type Fills = Map<string, readonly Proposal[]>;

const DEEPEST_NEW_OBJECT = 3;

export function objectProposals(source: Shape, target: Shape, options: FindOptions, budget: Budget): Proposal[] {
  if (!(target.meantKinds & OBJECT)) return [];
  if (!(source.kinds & OBJECT)) return asOnlyField(source, target, options);
  // `build` would make an object of null or of a list too. Only a xelf record is rightly sent as an array.
  const isRecord = partOf(source, source.names[0])?.position !== undefined;
  return source.kinds & ~(isRecord ? CONTAINER : OBJECT)
    ? []
    : new Rebuilder(source, options, budget).proposals(target);
}

/** `Force` into `{load: Force}` */
function asOnlyField(source: Shape, target: Shape, options: FindOptions): Proposal[] {
  const [[name, slot] = [], another] = slotsOf(target).filter(([, { isRequired }]) => isRequired);
  if (name === undefined || !slot || another) return [];
  const effect = { verb: "puts", rest: `in the field ${formatPath([name])}`, nests: true } as const;
  return options(source, slot.shape).flatMap((option) =>
    isLossless(option)
      ? followedBy({ ...option, steps: [] }, { build: Object.fromEntries([[name, option.steps]]) }, effect)
      : [],
  );
}

class Rebuilder {
  readonly #source: Shape;
  readonly #options: FindOptions;
  readonly #budget: Budget;
  /** The source's fields that nothing has been made from yet. */
  #unused: Set<string>;
  /** The fields that were taken out of each of the source's own. */
  readonly #opened = new Map<string, Set<string>>();
  /** The fields of the source's fields, by name. */
  readonly #nested = once(() => {
    const holders = slotsOf(this.#source).filter(([, { shape }]) => shape.unit === undefined);
    return groupBy(
      holders.flatMap(([, holder]) => slotsOf(holder.shape).map(([name, part]) => ({ name, path: [holder, part] }))),
      ({ name }) => name,
    );
  });

  constructor(source: Shape, options: FindOptions, budget: Budget) {
    this.#source = source;
    this.#options = options;
    this.#budget = budget;
    this.#unused = new Set(source.names);
  }

  proposals(target: Shape): Proposal[] {
    const fills = this.#fill(target, 0);
    if (!fills) return [];
    const kept = [...this.#unused].filter((name) => this.#keep(name, target, fills));
    for (const name of kept) this.#unused.delete(name);
    if (fills.size === 0) return [];
    const drops: Effect[] = Array.from(this.#unused, (name) => ({ verb: "drops", at: [name] }));
    for (const [holder, moved] of this.#opened)
      if (moved.size < (partOf(this.#source, holder)?.shape.names.length ?? 0))
        drops.push({ verb: "drops the rest of", at: [holder] });
    if (this.#source.hasFreeKeys) drops.push({ verb: "drops the other entries in", at: [] });
    // Each further proposal differs from the best in one field.
    const others = [...fills].flatMap(([name, [, ...rest]]) => rest.map((proposal) => [name, proposal] as const));
    const variants = [undefined, ...others.slice(0, MOST_OPTIONS - 1)];
    return variants.map((variant) => built(variant ? new Map(fills).set(variant[0], [variant[1]]) : fills, drops));
  }

  /** Gives `undefined` if a required field cannot be had. */
  #fill(target: Shape, depth: number): Fills | undefined {
    const fills: Fills = new Map();
    const missing = new Map<string, Part>();
    // A field that keeps its name but cannot be adapted is not offered under another.
    const spare = new Set(this.#unused);
    const slots = slotsOf(target);
    for (const [name, slot] of slots) {
      const own = partOf(this.#source, name);
      spare.delete(String(own?.key));
      // In xelf a name in another letter case is the same field.
      const keepsName = partOf(target, own?.key)?.key === slot.key;
      if (!own?.isExpected) missing.set(name, slot);
      else if (!this.#take(fills, name, [own], slot, keepsName) && slot.isRequired) return undefined;
    }
    if (missing.size > 0 && !this.#fillMissing(fills, missing, spare, depth)) return undefined;
    return new Map(slots.flatMap(([name]) => (fills.has(name) ? [[name, fills.get(name) ?? []] as const] : [])));
  }

  #fillMissing(fills: Fills, missing: Map<string, Part>, spare: ReadonlySet<string>, depth: number): boolean {
    const alike = lookAlikes([...missing.keys()], [...spare], this.#budget);
    let left: readonly [string, Part] | undefined;
    for (const [name, slot] of missing) {
      const twin = partOf(this.#source, alike.get(name));
      if ((twin && this.#take(fills, name, [twin], slot, false)) || !slot.isRequired) continue;
      const [below, another] = this.#nested().get(name) ?? [];
      if (below && !another && this.#take(fills, name, below.path, slot, false)) continue;
      if (this.#nest(fills, name, slot, depth)) continue;
      if (left || depth > 0) return false;
      left = [name, slot];
    }
    return !left || this.#takeOnlyFit(fills, ...left, spare);
  }

  /** The one field that is left and fits. */
  #takeOnlyFit(fills: Fills, name: string, slot: Part, spare: ReadonlySet<string>): boolean {
    const fits = (part: Part): boolean =>
      this.#options(part.shape, slot.shape).some((one) => one.isSafe && isLossless(one));
    const left = [...spare].flatMap((own) => (this.#unused.has(own) && partOf(this.#source, own)) || []);
    const [only, another] = left.filter(fits);
    return (
      only !== undefined &&
      !another &&
      !areCounterparts(name, String(only.key)) &&
      this.#take(fills, name, [only], slot, false)
    );
  }

  /** Makes an inner object of the target from the source's own fields. */
  #nest(fills: Fills, name: string, { shape }: Part, depth: number): boolean {
    if (depth === DEEPEST_NEW_OBJECT || shape.names.length === 0) return false;
    const before = this.#unused;
    this.#budget.spend(2 * before.size);
    this.#unused = new Set(before);
    const inner = this.#fill(shape, depth + 1);
    const moves = Array.from(inner?.keys() ?? [], (own) => ({
      verb: "moves",
      at: [own],
      rest: `into ${formatPath([name])}`,
    }));
    if (inner?.size) fills.set(name, [built(inner, moves)]);
    else this.#unused = before;
    return fills.has(name);
  }

  /** A field that the target does not name stays, if the target takes it. */
  #keep(name: string, target: Shape, fills: Fills): boolean {
    const [own, slot] = [partOf(this.#source, name), partOf(target, name)];
    const [best] = own && slot && !fills.has(name) ? this.#options(own.shape, slot.shape) : [];
    if (!best?.isSafe || !isLossless(best)) return false;
    fills.set(name, [{ steps: [{ pick: name }, ...best.steps], effects: effectsUnder([name], best) }]);
    return true;
  }

  /** Makes the field `name` from the part at the end of `path`, if that can be adapted to `slot`. */
  #take(fills: Fills, name: string, path: readonly Part[], slot: Part, keepsName: boolean): boolean {
    const keys = path.map(({ key }) => String(key));
    const fallback = slot.isRequired ? slot.shape.ownDefault : undefined;
    const mayLack = path.some(({ isRequired }) => !isRequired);
    const renames: Effect[] = keepsName
      ? []
      : [{ verb: path.length > 1 ? "moves" : "renames", at: keys, rest: `to ${formatPath([name])}` }];
    const proposals = path
      .slice(-1)
      .flatMap(({ shape }) => this.#options(shape, slot.shape))
      .map((option): Proposal => {
        const proposal =
          fallback !== undefined && (mayLack || option.mayBeAbsent) ? orDefault(option, fallback) : option;
        const effects = effectsUnder(keys, proposal);
        return { steps: [...keys.map((pick) => ({ pick })), ...proposal.steps], effects: [...effects, ...renames] };
      });
    if (proposals.length === 0) return false;
    fills.set(name, proposals);
    this.#markUsed(keys);
    return true;
  }

  #markUsed([own = "", inner]: readonly string[]): void {
    const wasTakenWhole = !this.#unused.has(own) && !this.#opened.has(own);
    this.#unused.delete(own);
    if (inner === undefined) this.#opened.delete(own);
    else if (!wasTakenWhole) this.#opened.set(own, (this.#opened.get(own) ?? new Set<string>()).add(inner));
  }
}

function built(fills: Fills, further: readonly Effect[]): Proposal {
  const best = [...fills].flatMap(([name, [proposal]]) => (proposal ? [[name, proposal] as const] : []));
  return {
    steps: [{ build: Object.fromEntries(best.map(([name, { steps }]) => [name, steps])) }],
    effects: [...best.flatMap(([, { effects }]) => effects), ...further],
  };
}
