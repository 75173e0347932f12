// Puts a mismatch in words.

import type { Budget } from "../../base/budget.ts";
import { nearMisses } from "../../base/suggest.ts";
import { listOf, plural, quote } from "../../base/words.ts";
import { namesIn, type Projector, valueAt } from "../../proofs/locations.ts";
import type { Mismatch } from "../../proofs/mismatches.ts";
import type { ProblemText } from "../../scope/dialect.ts";
import * as sets from "../../sets/build.ts";
import { contains, sizeOf } from "../../sets/contains.ts";
import { ARRAY, Elided, EVERY_KIND, FRACTION, INTEGER, NULL, NUMBER, STRING } from "../../sets/kinds.ts";
import type { SetUnion, ValueSet } from "../../sets/set.ts";
import { conjuncts, kindBounds, mentionedIn } from "../../sets/structure.ts";
import { tagOf } from "../../sets/unions.ts";
import {
  DROP_FIELD,
  fieldName,
  LIST_FOR_ONE,
  ONE_FOR_LIST,
  renameField,
  sourceLacks,
  sourceMayOmit,
} from "../sentences.ts";
import { countOf, describe, describeKinds, describeRule, membersOf, showValue } from "./describe.ts";

type Wording = Omit<ProblemText, "path">;

const CLOSE_HINT = 'If the source gives no other fields, say so with "additionalProperties": false.';

/** With `namesKeywords` the source is a JSON Schema, so a hint can say which keyword to add. */
export function wordMismatch(mismatch: Mismatch, projector: Projector, namesKeywords: boolean): Wording {
  const { budget } = projector;
  if (mismatch.cause === "missing_field") return missing(mismatch, mismatch.name, projector, namesKeywords);
  if (mismatch.cause === "extra_field" || mismatch.cause === "unnamed_field") return extra(mismatch, budget);
  return { ...atLocation(mismatch, budget, namesKeywords), ...sidesOf(mismatch, budget) };
}

/** Turns `words` into a warning, for a mismatch that shows only in an unnamed field or in a value that breaks its format. */
export function wordUndeclared(
  words: Wording,
  { location, witness }: Mismatch,
  budget: Budget,
  namesKeywords: boolean,
): Wording {
  const value = valueAt(location, witness.value);
  const broken = mentionedIn([location.source], budget, false).find(
    (rule) => rule.op === "annotation" && rule.wellFormed && !contains(rule.wellFormed, value, budget),
  );
  if (broken?.op !== "annotation") return { ...words, code: "narrowing", hint: namesKeywords ? CLOSE_HINT : undefined };
  const message = `${words.message}; only the source's format ${quote(broken.name)} rules that out`;
  return { ...words, code: "narrowing", message };
}

export function sidesOf({ obligation }: Mismatch, budget: Budget): Pick<ProblemText, "source" | "target"> {
  return { source: describe(obligation.location.source, budget), target: describe(obligation.target, budget) };
}

function atLocation(mismatch: Mismatch, budget: Budget, namesKeywords: boolean): Wording {
  const example = valueAt(mismatch.location, mismatch.witness.value);
  if (mismatch.cause === "kind_mismatch") return wrongKinds(mismatch, mismatch.kinds, example, budget);
  if (mismatch.cause === "no_member") return noMember(mismatch, mismatch.union, example, budget);
  if (mismatch.cause === "constraint") return broken(mismatch, mismatch.rule, example, budget, namesKeywords);
  return {
    code: "no_member",
    message: `The source may give ${showValue(example)}, which several members of the target take, and exactly one must`,
    hint: "Make the target's oneOf an anyOf, or tell its members apart by a required constant.",
  };
}

function wrongKinds({ obligation, location }: Mismatch, kinds: number, example: unknown, budget: Budget): Wording {
  const [given, taken] = [kindBounds(obligation.location.source).possible, kindBounds(obligation.target).possible];
  const wanted = describe(obligation.target, budget);
  const isAll = (given & ~kinds) === 0;
  const some = kinds === FRACTION ? `${describeKinds(kinds)}, such as ${showValue(example)}` : describeKinds(kinds);
  const own = isAll
    ? `is ${describe(obligation.location.source, budget)}`
    : `may be ${given === EVERY_KIND ? "any value" : some}`;
  const hasItems = (set: ValueSet, items: number): boolean =>
    conjuncts(set, budget).some((rule) => rule.op === "each" && (kindBounds(rule.value).possible & items) !== 0);
  let hint = isAll
    ? "Convert the value in a function between."
    : "Narrow the source, or let the target take these too.";
  if (kinds === NULL && !isAll) hint = "Let the target take null, or give a default in an adapter.";
  else if (kinds === FRACTION && taken & INTEGER)
    hint = "Round the value in a function between, or let the target take any number.";
  else if (isAll && kinds === STRING && taken & NUMBER) hint = "Parse the number in a function between.";
  else if (isAll && kinds === ARRAY && hasItems(location.source, taken)) hint = LIST_FOR_ONE;
  else if (isAll && taken & ARRAY && hasItems(obligation.target, kinds)) hint = ONE_FOR_LIST;
  return {
    code: "kind_mismatch",
    message: `The source ${own}, but the target takes ${isAll || !taken ? "" : "only "}${wanted}`,
    hint,
  };
}

function noMember({ location }: Mismatch, union: SetUnion, example: unknown, budget: Budget): Wording {
  const tagged = tagOf(union, budget);
  const tag = tagged && !(example instanceof Elided) ? Object(example)[tagged.tag] : undefined;
  if (tagged && tag !== undefined && !tagged.members.has(tag))
    return {
      code: "no_member",
      message: `The source may have the ${fieldName(tagged.tag)} ${showValue(tag)}, which no member of the target has`,
      hint: "Add a member for it to the target, or leave such values out in a function between.",
    };
  return {
    code: "no_member",
    message: `The source may give ${refusedOf(location.source, union, budget) ?? showValue(example)}, which no member of the target takes`,
    hint: "Add a member to the target, or narrow the source.",
  };
}

/** If the source is an enumeration, lists the values of it that the target refuses. */
function refusedOf(source: ValueSet, target: ValueSet, budget: Budget): string | undefined {
  const list = conjuncts(source, budget).find((rule) => rule.op === "enum");
  const refused = list && membersOf(list, source, budget).filter((value) => !contains(target, value, budget));
  return refused?.length ? listOf(refused.map(showValue)) : undefined;
}

function broken(
  { location, obligation }: Mismatch,
  rule: ValueSet,
  example: unknown,
  budget: Budget,
  namesKeywords: boolean,
): Wording {
  let given = refusedOf(location.source, rule, budget) ?? showValue(example);
  if (rule.op === "size") {
    const amount = example instanceof Elided ? undefined : sizeOf(example, budget);
    const beyond = rule.side === "max" ? "more than" : "fewer than";
    given = amount === undefined ? `${beyond} ${countOf(rule.limit, rule.kind)}` : countOf(amount, rule.kind);
  }
  const wanted =
    rule.op === "enum"
      ? `takes only ${describe(sets.and([rule, obligation.target]), budget)}`
      : `needs ${describeRule(rule, budget)}`;
  const keyword = keywordOf(rule);
  const inSource = namesKeywords && keyword ? `Give the source ${keyword}` : "Narrow the source";
  const near =
    rule.op === "enum" && typeof example === "string" && !/\d/.test(example)
      ? nearMisses(
          example,
          [...rule.primitives.keys()].filter((value) => typeof value === "string"),
          budget,
        )
      : [];
  const hint =
    near[0] !== undefined && !contains(location.source, near[0], budget)
      ? `The target has ${quote(near[0])}; if that is the same value, spell both alike.`
      : `${inSource}, or ${rule.op === "enum" ? "add to the target's list" : "loosen the target"}.`;
  return {
    code: "constraint",
    message: `The source may ${rule.op === "size" ? "have" : "give"} ${given}, but the target ${wanted}`,
    hint,
  };
}

function keywordOf(rule: ValueSet): string | undefined {
  if (rule.op === "unique") return '"uniqueItems": true';
  if (rule.op === "multiple") return `"multipleOf": ${rule.step}`;
  if (rule.op === "matching") return "the same pattern";
  if (rule.op === "size")
    return `"${rule.side}${rule.kind === STRING ? "Length" : rule.kind === ARRAY ? "Items" : "Properties"}": ${rule.limit}`;
  if (rule.op !== "bound") return undefined;
  const [plain, exclusive] = rule.side === "min" ? ["minimum", "exclusiveMinimum"] : ["maximum", "exclusiveMaximum"];
  return `"${rule.exclusive ? exclusive : plain}": ${rule.limit}`;
}

function missing(mismatch: Mismatch, name: string, projector: Projector, namesKeywords: boolean): Wording {
  const given = namesIn(mismatch.location.source, projector.budget);
  const code = "missing_field";
  const optional = `make it optional in the target`;
  if (given.has(name))
    return {
      code,
      message: sourceMayOmit(name),
      hint: `${namesKeywords ? `Add ${quote(name)} to the source's "required"` : "Require it in the source"}, or ${optional}.`,
    };
  return {
    code,
    message: sourceLacks(name),
    hint: renameHint(mismatch, name, given, projector) ?? `Add it to the source, or ${optional}.`,
  };
}

function renameHint(
  { location, obligation }: Mismatch,
  name: string,
  given: ReadonlySet<string>,
  projector: Projector,
): string | undefined {
  const taken = namesIn(obligation.target, projector.budget);
  const spare = [...given].filter((own) => !taken.has(own));
  const [typo] = nearMisses(name, spare, projector.budget);
  if (typo !== undefined) return renameField(typo, name, true);
  const [twin, another] = spare;
  if (twin === undefined || another !== undefined || taken.size !== given.size) return undefined;
  if (projector.ask(projector.project(location.source, twin), sets.not(projector.project(obligation.target, name))))
    return undefined;
  return renameField(twin, name, false);
}

function extra({ cause, part, rule }: Mismatch & { cause: "extra_field" | "unnamed_field" }, budget: Budget): Wording {
  const { key, segment, target } = part;
  if (typeof key === "number")
    return {
      code: "constraint",
      message: `The source may have ${plural(key + 1, "item")}, but the target takes no item at index ${key}`,
      hint: "Shorten the source, or let the target take further items.",
    };
  const field = segment === "*" && key !== "*" ? `fields such as ${quote(key)}` : `the field ${fieldName(key)}`;
  const names = rule.op === "every" && rule.role === "names" && rule.keys.op === "not" ? rule.keys.part : undefined;
  const refusal = names
    ? `needs each name to be ${describe(sets.and([sets.ofKinds(STRING), names]), budget)}`
    : undefined;
  const requirement = kindBounds(target).possible === 0 ? refusal : `needs ${describe(target, budget)} there`;
  const outcome = requirement ? `but the target ${requirement}` : "which the target does not take";
  return {
    code: "extra_field",
    message:
      cause === "unnamed_field"
        ? `The source is open, so it may have ${field}${kindBounds(target).possible ? " with any value" : ""}, ${outcome}`
        : `The source may have ${field}, ${outcome}`,
    hint: DROP_FIELD,
  };
}
