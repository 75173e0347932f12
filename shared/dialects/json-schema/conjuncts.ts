// Finds the schemas that all apply to one value, and what their authors wrote beside the assertions.
import type { Budget } from "../../base/budget.ts";
import { isRecord } from "../../base/json.ts";
import { reachable } from "../../base/reachable.ts";
import { type Assertions, NODE, type Normalized } from "./normalized.ts";
import { isReferenceAlone } from "./resources.ts";

const NOTHING_WRITTEN: Readonly<Record<string, unknown>> = {};

/** These schemas and those that they reach by `$ref` and `allOf`, the outermost first. `true` and `false` are left out. */
export function conjunctsOf(schemas: readonly Normalized[], budget: Budget): Assertions[] {
  const inPlace = (schema: Normalized): Normalized[] => {
    budget.spend(4);
    return typeof schema === "boolean" ? [] : [schema.$ref?.body ?? true, ...(schema.allOf ?? [])];
  };
  return [...reachable(schemas, inPlace)].filter((schema) => typeof schema === "object");
}

/** All the keys of a schema as it is written, such as `default` and `readOnly`, unless its draft passes over them. */
export function writtenKeysOf({ [NODE]: node }: Assertions): Readonly<Record<string, unknown>> {
  return node && isRecord(node.raw) && !isReferenceAlone(node) ? node.raw : NOTHING_WRITTEN;
}
