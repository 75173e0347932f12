// Compares what two schemas of an operation say beside their values: defaults, units in prose, and all that is not prose.
import type { Budget } from "../base/budget.ts";
import { quote, shorten } from "../base/words.ts";
import { unitSwapOf } from "../changes/descriptions.ts";
import { type Remark, type Remarker, siteOfKeyword } from "../changes/details/difference.ts";
import { defaultRemarks, holderOf } from "../changes/details/remarks.ts";
import { isMetadata } from "../changes/details/sameness.ts";
import { writtenKeysOf } from "../dialects/json-schema/conjuncts.ts";
import { UNSTATED } from "../dialects/json-schema/keywords.ts";
import { type Assertions, NODE } from "../dialects/json-schema/normalized.ts";
import type { SchemaNode } from "../dialects/json-schema/resources.ts";
import { isMeaningful, meaningfulKeys, type SameData } from "./same-data.ts";

/** A default has its own code, and the other two show in the fields that they hide. */
const COMPARED = ["default", "readOnly", "writeOnly"];

export function remarkerFor(same: SameData, budget: Budget): Remarker {
  return (old, next) => {
    const siteAt = (key: string): Remark["site"] => siteOfKeyword({ parts: next, node: next[0]?.[NODE] }, key);
    const keys = new Set([...old, ...next].flatMap((part) => meaningfulKeys(writtenKeysOf(part))));
    budget.spend(keys.size * (old.length + next.length));
    const others = [...keys].flatMap((key): Remark[] => {
      const [was, is] = [old, next].map((parts) => parts.find((part) => isUnjudged(part, key))?.[NODE]);
      const isSame = same.holdsUnder(was, is, key, key === "xml" || key === "discriminator" ? "object" : "extension");
      return isSame ? [] : [{ code: "not_compared", message: keyChanged(key, was, is), site: siteAt(key) }];
    });
    const swap = unitSwapOf(descriptionOf(old), descriptionOf(next), () => [], budget);
    const swaps: Remark[] = swap
      ? [{ code: "unit_in_description", message: swapInWords(swap), site: siteAt("description") }]
      : [];
    return [...defaultRemarks(old, next, budget), ...swaps, ...others];
  };
}

/** Whether the schema has this key, and no proof and no other remark takes it into account. */
function isUnjudged(part: Assertions, key: string): boolean {
  const written = writtenKeysOf(part);
  if (!isMeaningful(written, key) || COMPARED.includes(key)) return false;
  // These have no effect by the specification, but their author means something by them.
  if (key === "nullable") return part[NODE]?.resource.draft !== UNSTATED;
  if (key === "exclusiveMinimum") return written[key] === true && written.minimum === undefined;
  if (key === "exclusiveMaximum") return written[key] === true && written.maximum === undefined;
  return isMetadata(key);
}

export function swapInWords(swap: { readonly old: string; readonly new: string }): string {
  return `It was described in ${swap.old}, and is now in ${swap.new}`;
}

/** `"style" went from "form" to "simple"`, or only that it differs if a value is not plain. */
export function keyChanged(key: string, old: SchemaNode | undefined, next: SchemaNode | undefined): string {
  const [was, is] = [old, next].map((node): unknown =>
    isMeaningful(node?.raw, key) ? Object(node?.raw)[key] : undefined,
  );
  const spell = (value: unknown): string => shorten(JSON.stringify(value) ?? "");
  const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;
  if (was === undefined) return `${quote(key)} is ${isPlain(is) ? `now ${spell(is)}` : "new"}`;
  if (is === undefined) return `${quote(key)} is gone`;
  return isPlain(was) && isPlain(is)
    ? `${quote(key)} went from ${spell(was)} to ${spell(is)}`
    : `${quote(key)} differs`;
}

function descriptionOf(parts: readonly Assertions[]): unknown {
  const holder = holderOf(parts, "description");
  return holder && writtenKeysOf(holder).description;
}
