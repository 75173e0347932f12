// Compares what a schema says beside its values.
import type { Budget } from "../../base/budget.ts";
import { shorten } from "../../base/words.ts";
import { conjunctsOf, writtenKeysOf } from "../../dialects/json-schema/conjuncts.ts";
import type { Assertions } from "../../dialects/json-schema/normalized.ts";
import { NODE } from "../../dialects/json-schema/normalized.ts";
import type { ReadSchema } from "../../dialects/json-schema/schema.ts";
import type { Type } from "../../model/type.ts";
import { canonicalText } from "../../sets/canonical.ts";
import { type Remark, siteOfKeyword } from "./difference.ts";

/** The outermost of these schemas that has the key. */
export function holderOf(parts: readonly Assertions[], key: string): Assertions | undefined {
  return parts.find((part) => Object.hasOwn(writtenKeysOf(part), key) && writtenKeysOf(part)[key] !== undefined);
}

export function defaultRemarks(old: readonly Assertions[], next: readonly Assertions[], budget: Budget): Remark[] {
  const [was, is] = [old, next].map((parts) => {
    const holder = holderOf(parts, "default");
    return holder && canonicalText(writtenKeysOf(holder).default, budget);
  });
  if (was === is) return [];
  const message = `The default went from ${shorten(was ?? "none")} to ${shorten(is ?? "none")}`;
  return [{ code: "default_changed", message, site: siteOfKeyword({ parts: next, node: next[0]?.[NODE] }, "default") }];
}

export function hasDefault(type: Type, budget: Budget): boolean {
  return (
    type.kind === "schema" && holderOf(conjunctsOf([(type as ReadSchema).root.body], budget), "default") !== undefined
  );
}
