// Compares the schemas of all a function's inputs, or all its outputs. These decide a change's level, and the ports
// explain it.
import { quote } from "../base/words.ts";
import { SAFE } from "../compare/findings.ts";
import type { Port, Side } from "../documents/signature.ts";
import type { Schema } from "../model/type.ts";
import type { GraphScopes } from "../workflow/scopes.ts";
import { type ChangeLevel, type Found, type FoundDetail, LEVELS } from "./change.ts";
import { swapChanges } from "./descriptions.ts";
import { hasDefault } from "./details/remarks.ts";
import { remarkChanges } from "./remark-changes.ts";
import { harmless, type Judged, type TypeChanges } from "./types.ts";
import { SIDE_WORDS } from "./words.ts";

type WholeSchema = Port & { readonly type: Schema };

export interface SchemaPair {
  readonly name: string;
  readonly side: Side;
  readonly old: WholeSchema;
  readonly next: WholeSchema;
  /** What a comparison of its ports, one by one, has found. */
  readonly ofPorts: readonly Found[];
}

export function wholeSchemaChanges(pair: SchemaPair, scopes: GraphScopes, types: TypeChanges): Found[] {
  const { name, side, old, next } = pair;
  const scope = scopes.of();
  const about = { function: name, side: SIDE_WORDS[side] };
  const subject = `The ${SIDE_WORDS[side]} schema of ${quote(name)}`;
  const site = { at: next.path };
  const ports = new Set([old, next].flatMap(({ type }) => [...type.parts.fields().keys()]));
  const isBesidePorts = ({ path: [name] }: FoundDetail): boolean => typeof name !== "string" || !ports.has(name);
  const asChange = (proven: Judged, how: string, keeps?: typeof isBesidePorts): Found => {
    const { reason, level, ...evidence } = types.detailed(proven, old.type, next.type, side, site, keeps) ?? proven;
    return {
      level,
      code: "type_changed",
      ...about,
      old: scope.print(old.type),
      new: scope.print(next.type),
      message: `${subject} changed ${how}. ${reason}`,
      ...evidence,
      ...site,
    };
  };

  const isSame = types.areAlike(old.type, next.type, side);
  const whole = isSame ? undefined : types.prove(oldValues(pair), newValues(pair, scopes), side);
  const isProven = (whole?.level ?? "compatible") === "compatible";
  const ofPorts = isProven ? pair.ofPorts.map((change) => asHarmless(change, side)) : pair.ofPorts;
  const besides = isSame ? undefined : besidesPorts(pair, [...ports], scopes, types);
  const explained = besides && asChange(isProven ? harmless(side) : besides, "beside its ports", isBesidePorts);
  const told = explained ? [...ofPorts, explained] : [...ofPorts];
  const changes = whole && isWorseThan(whole.level, told) ? [...ofPorts, asChange(whole, "as a whole")] : told;
  // The ports' descriptions are compared already. This finds a change in the schema's own, or in one outside any port.
  const swaps = isWorseThan("risky", changes) ? swapChanges(old, next, subject, scopes.budget) : [];
  const { details, isPartial } = types.remarks(old.type, next.type, side, site);
  const known = new Set(
    ofPorts.flatMap(({ port, details = [] }) =>
      details.map(({ path, message }) => JSON.stringify([port, ...path, message]).normalize()),
    ),
  );
  const further = details.filter(({ path, message }) => !known.has(JSON.stringify([...path, message]).normalize()));
  const remarks = remarkChanges({ details: further, isPartial }, subject);
  return [
    ...changes,
    ...[...swaps.map((swap) => ({ ...swap, at: [...next.path, ...swap.at] })), ...remarks].map((one) => ({
      ...one,
      ...about,
    })),
  ];
}

/** An input that has become required and has a default is a risk of its own, and no break of the whole. */
function newValues({ side, old, next }: SchemaPair, { budget }: GraphScopes): Schema {
  const before = old.type.parts.fields();
  const defaulted = [...next.type.parts.fields()].flatMap(([name, { required, type }]) =>
    side === "inputs" && required && !before.get(name)?.required && hasDefault(type, budget) ? [name] : [],
  );
  return defaulted.length > 0 ? next.type.parts.withOptional(defaulted) : next.type;
}

/**
 * The calls that old callers made. None had a reason to send a key that the old schema did not mention, so a new input
 * breaks none.
 */
function oldValues({ side, old, next }: SchemaPair): Schema {
  return side === "inputs" ? old.type.parts.withoutUnmentioned([...next.type.parts.fields().keys()]) : old.type;
}

function isWorseThan(level: ChangeLevel, changes: readonly Found[]): boolean {
  return changes.every((change) => LEVELS.indexOf(level) < LEVELS.indexOf(change.level));
}

/**
 * The whole schema is proven compatible. A port can still seem narrower, if a rule only moved there from an `anyOf`.
 */
function asHarmless(change: Found, side: Side): Found {
  if (change.code !== "type_changed" || change.level === "compatible") return change;
  const {
    problems: _problems,
    truncated: _truncated,
    counterexample: _counterexample,
    details = [],
    ...about
  } = change;
  const subject = `The ${change.side} ${quote(change.port ?? "")} of ${quote(change.function ?? "")}`;
  return {
    ...about,
    level: "compatible",
    details: details.map(({ counterexample: _value, ...detail }) => ({ ...detail, level: "compatible" })),
    message: `${subject} changed. ${harmless(side).reason}, by the rest of its schema`,
  };
}

/** Compares the rules that belong to no single port, such as a top-level `oneOf`. */
function besidesPorts(
  { side, old, next }: SchemaPair,
  names: readonly string[],
  scopes: GraphScopes,
  types: TypeChanges,
): Judged | undefined {
  const scope = scopes.of();
  const [oldRest, nextRest] = [old.type.parts.besides(names), next.type.parts.besides(names)];
  if (types.areAlike(oldRest, nextRest, side)) return undefined;
  // The source side stays whole, so that a counterexample is really one of its values.
  const [before, after] = side === "inputs" ? [old.type, nextRest] : [oldRest, next.type];
  const judged = types.prove(before, after, side) ?? harmless(side);
  const [source, target] = side === "inputs" ? [next.type, oldRest] : [old.type, nextRest];
  const isMutual =
    judged.level === "compatible" && scopes.rankOf({ type: source, scope }, { type: target, scope }) <= SAFE;
  return isMutual ? undefined : judged;
}
