// Works out which fields or items the keywords beside `unevaluated*` account for, and on what conditions.
import type { Budget } from "../../base/budget.ts";
import * as sets from "../../sets/build.ts";
import { type Kinds, OBJECT } from "../../sets/kinds.ts";
import { joinCovers } from "../../sets/lower.ts";
import type { Alternative, Case, Cover, Leftovers, ValueSet } from "../../sets/set.ts";
import type { Assertions, Plain } from "./plain.ts";

/** What is needed of the compiler. */
export interface Branches {
  readonly budget: Budget;
  branch(plain: Plain): ValueSet;
  keysOf(plain: Assertions): ValueSet[];
  having(name: string): ValueSet;
}

export function coversOf(root: Assertions, kind: Kinds, branches: Branches): Pick<Leftovers, "cover" | "cases"> {
  const cases: Case[] = [];
  let unions = 0;

  /** The cover of all that applies whenever `start` does. What applies only at times becomes a case. */
  const visit = (start: Plain, conditions: readonly ValueSet[], within?: Alternative): Cover => {
    const covers: Cover[] = [];
    const always = new Set([start]);
    const ifMet = (condition: ValueSet, schemas: (Plain | undefined)[], alternative = within): void => {
      branches.budget.spend(10 + conditions.length);
      const all = [...conditions, condition];
      const cover = visit({ allOf: schemas.filter((plain) => plain !== undefined) }, all, alternative);
      if (cover.keys.length + cover.itemsIn.length + cover.firstItems > 0)
        cases.push({ condition: sets.and(all), cover, alternative });
    };
    for (const plain of always) {
      branches.budget.spend(10);
      if (typeof plain === "boolean") continue;
      covers.push(
        kind === OBJECT
          ? fieldsCovered(plain, plain === root, branches)
          : itemsCovered(plain, plain === root, branches),
      );
      for (const part of [...(plain.allOf ?? []), plain.$ref?.body ?? true]) always.add(part);
      for (const member of plain.anyOf ?? []) ifMet(linkTo(member, branches), [member]);
      const union = unions++;
      for (const schema of plain.oneOf ?? []) {
        const member = linkTo(schema, branches);
        ifMet(member, [schema], conditions.length === 0 ? { union, member } : within);
      }
      if (plain.if !== undefined) {
        ifMet(linkTo(plain.if, branches), [plain.if, plain.then]);
        ifMet(sets.not(linkTo(plain.if, branches)), [plain.else]);
      }
      for (const [name, schema] of Object.entries(plain.dependentSchemas ?? {})) ifMet(branches.having(name), [schema]);
    }
    return joinCovers(covers);
  };

  return { cover: visit(root, []), cases };
}

/** A branch behind a `$ref` may hold the very schema that is being compiled, so it is looked up later. */
function linkTo(plain: Plain, branches: Branches): ValueSet {
  return sets.link(() => branches.branch(plain));
}

function fieldsCovered(plain: Assertions, isRoot: boolean, branches: Branches): Cover {
  const takesAll = plain.additionalProperties !== undefined || (!isRoot && plain.unevaluatedProperties !== undefined);
  const keys = takesAll ? [sets.ANYTHING] : branches.keysOf(plain).filter((set) => set !== sets.NOTHING);
  return { keys, firstItems: 0, itemsIn: [] };
}

function itemsCovered(
  { items, unevaluatedItems, prefixItems, contains }: Assertions,
  isRoot: boolean,
  branches: Branches,
): Cover {
  const takesAll = items !== undefined || (!isRoot && unevaluatedItems !== undefined);
  return {
    keys: [],
    firstItems: takesAll ? Infinity : (prefixItems?.length ?? 0),
    itemsIn: contains === undefined ? [] : [linkTo(contains, branches)],
  };
}
