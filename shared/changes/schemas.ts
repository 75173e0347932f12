// Compares two bare schemas, which are one port.
import type { Port, Side } from "../documents/signature.ts";
import type { Scope } from "../scope/scope.ts";
import { type Found, LEVELS } from "./change.ts";
import { swapChanges } from "./descriptions.ts";
import { remarkChanges } from "./remark-changes.ts";
import { TypeChanges } from "./types.ts";
import { SIDE_WORDS } from "./words.ts";

export const ROLES = ["input", "output", "both"] as const;
export type Role = (typeof ROLES)[number];

/** A schema of a validation library is one type as an input, and another as an output. */
export type BareSchema = (side: Side) => Port;

const SIDES_OF: Readonly<Record<Role, readonly [Side, ...Side[]]>> = {
  input: ["inputs"],
  output: ["outputs"],
  both: ["inputs", "outputs"],
};

export function schemaChanges(old: BareSchema, next: BareSchema, role: Role, scope: Scope): Found[] {
  const types = new TypeChanges(scope);
  const top = { at: [] };
  const changes = SIDES_OF[role].flatMap((side): Found[] => {
    const [before, after] = [old(side).type, next(side).type];
    const judged = types.judge(before, after, side, top);
    if (!judged) return [];
    const { level, reason, ...evidence } = judged;
    const [worst] = LEVELS.flatMap((one) => judged.details?.find((detail) => detail.level === one) ?? []);
    return [
      {
        level,
        code: "type_changed",
        side: SIDE_WORDS[side],
        old: scope.print(before),
        new: scope.print(after),
        message: `The schema changed as an ${SIDE_WORDS[side]}. ${reason}`,
        ...evidence,
        ...(worst?.site ?? top),
      },
    ];
  });
  const [side] = SIDES_OF[role];
  const [before, after] = [old(side), next(side)];
  const remarks = remarkChanges(types.remarks(before.type, after.type, side, top), "The schema");
  return [...changes, ...swapChanges(before, after, "The schema", scope.budget), ...remarks];
}
