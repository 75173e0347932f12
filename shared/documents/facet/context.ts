// What the checks of one document share, and how they report types and values that are wrong.

import { recover } from "../../base/errors.ts";
import type { Path } from "../../base/json.ts";
import { placed } from "../../base/words.ts";
import { judgeValue } from "../../explain/values.ts";
import type { Type } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import { type DocumentProblems, offsetInSource } from "../../text/places.ts";
import type { Lens } from "./lenses.ts";
import type { TypeText, Value } from "./syntax.ts";

export interface Context {
  readonly problems: DocumentProblems;
  readonly scope: Scope;
  readonly lenses: ReadonlyMap<string, Lens>;
  /** Run-time values by variable. Absent when none are being checked. */
  readonly inputs: Readonly<Record<string, unknown>> | undefined;
}

/** Reads a type that stands in an interface, or as a string or a constraint map. */
export function readTypeAt(written: Value | TypeText, { scope, problems }: Context): Type | undefined {
  if ("kind" in written && written.kind === "broken") return undefined;
  try {
    return scope.read("text" in written ? written.text : plainValue(written), []);
  } catch (error) {
    for (const { loc, offset, type, msg } of recover(error)) {
      scope.budget.spend((offset ?? 0) >> 1);
      const part = "text" in written ? undefined : partAt(written, loc);
      const inString = part?.kind === "primitive" && typeof part.value === "string" && offset !== undefined;
      const at = inString
        ? offsetInSource(problems.text, part.offset + 1, String(part.value), offset)
        : (part?.offset ?? written.offset + (offset ?? 0));
      problems.error(at, { code: type === "limit" ? type : "F452", message: msg });
    }
    return undefined;
  }
}

/** Reports each way in which `value` fails `type`, at the part of `written` that is at fault. */
export function checkValue(
  type: Type,
  value: unknown,
  written: Value,
  subject: string,
  context: Context,
  code?: string,
): boolean {
  const { valid, problems } = judgeValue(type, value, context.scope);
  for (const problem of problems) {
    const message = `${subject}: ${placed(problem.path, problem.message)}`;
    context.problems.error(partAt(written, problem.path).offset, {
      code: code ?? problem.code,
      path: problem.path,
      message,
      hint: problem.hint,
    });
  }
  return valid;
}

function partAt(root: Value, path: Path): Value {
  let part = root;
  for (const segment of path) {
    const entry = part.kind === "map" ? part.entries.findLast(({ name }) => name === segment)?.value : undefined;
    const inner = part.kind === "list" && typeof segment === "number" ? part.items[segment] : entry;
    if (!inner) break;
    part = inner;
  }
  return part;
}

function plainValue(value: Value): unknown {
  if (value.kind === "primitive") return value.value;
  if (value.kind === "list") return value.items.map(plainValue);
  return value.kind === "map" ? new Map(value.entries.map((entry) => [entry.name, plainValue(entry.value)])) : [];
}
