// Finds a description that changed from one unit to another. No type shows such a change.
import type { Budget } from "../base/budget.ts";
import { isRecord, type Path } from "../base/json.ts";
import { formatPath, listOf } from "../base/words.ts";
import { quantitiesIn } from "../dialects/mecapy/quantities.ts";
import { mentionsIn } from "../documents/manifest/unit-mentions.ts";
import type { Port } from "../documents/signature.ts";
import { sameDimension, sameUnit } from "../units/convert.ts";
import type { Unit } from "../units/unit.ts";
import type { Found } from "./change.ts";
import { UNIT_HINT } from "./remark-changes.ts";

interface UnitSwap {
  /** In a schema, the path to the part that is described. */
  readonly path: Path;
  readonly old: string;
  readonly new: string;
}

interface Said {
  readonly text: string;
  readonly units: readonly Unit[];
}

const MOST_MENTIONS = 16;
const NO_NAMES: ReadonlySet<string> = new Set();

/** `subject` is the start of each message. Each change's `at` is relative to the port. */
export function swapChanges(old: Port, next: Port, subject: string, budget: Budget): Found[] {
  return unitSwaps(old, next, budget).map(({ path, old: was, new: is }) => {
    const fields = path.filter((_, index) => path[index - 1] === "properties");
    const place = fields.length > 0 ? `, at ${formatPath(fields)},` : "";
    return {
      level: "risky",
      code: "unit_in_description",
      at: [...path, "description"],
      message: `${subject}${place} was described in ${was}, and is now in ${is}`,
      hint: UNIT_HINT,
    };
  });
}

function unitSwaps(old: Port, next: Port, budget: Budget): UnitSwap[] {
  const swaps: UnitSwap[] = [];
  const compare = (before: unknown, after: unknown, path: Path): void => {
    const swap = unitSwapOf(before, after, () => quantitiesIn(next.type, budget).map(({ unit }) => unit), budget);
    if (swap) swaps.push({ path, ...swap });
  };
  const descend = (before: unknown, after: unknown, path: Path): void => {
    if (typeof before !== "object" || typeof after !== "object" || !before || !after) return;
    budget.spend(4 + (path.length >> 2));
    const hasOwnText = path.length === 0 && next.description !== null;
    if (isRecord(before) && isRecord(after) && !hasOwnText) compare(before.description, after.description, path);
    for (const [key, part] of Object.entries(after))
      if (Object.hasOwn(before, key)) descend(Reflect.get(before, key), part, [...path, key]);
  };
  compare(old.description, next.description, []);
  if (old.type.kind === "schema" && next.type.kind === "schema")
    descend(old.type.write(budget), next.type.write(budget), []);
  // A port takes the description of the schema that it refers to, so one change may be found twice.
  return [...new Map(swaps.toReversed().map((swap) => [`${swap.old}\n${swap.new}`, swap])).values()].reverse();
}

/** The units that two descriptions name, if one went from some to others. `unitsOf` gives those of the type. */
export function unitSwapOf(
  before: unknown,
  after: unknown,
  unitsOf: () => readonly Unit[],
  budget: Budget,
): Omit<UnitSwap, "path"> | undefined {
  if (typeof before !== "string" || typeof after !== "string" || before === after) return undefined;
  const units = [...new Set(unitsOf())];
  const [was, is] = [saidIn(before, units, budget), saidIn(after, units, budget)];
  const named = (all: readonly Said[]): string =>
    listOf(
      all.map(({ text }) => text),
      "and",
    );
  return isWithin(was, is) || isWithin(is, was) ? undefined : { old: named(was), new: named(is) };
}

function saidIn(description: string, units: readonly Unit[], budget: Budget): Said[] {
  return mentionsIn(description, units.length > 0 ? units : [undefined], NO_NAMES, budget)
    .slice(0, MOST_MENTIONS)
    .map(({ text, readings }) => ({ text, units: [...readings.values()].flat() }));
}

/** Whether `few` is a subsequence of `many`. Adding or dropping a unit is no change from one unit to another. */
function isWithin(few: readonly Said[], many: readonly Said[]): boolean {
  let found = 0;
  for (const { units } of many)
    if (few[found]?.units.some((unit) => units.some((other) => isSame(unit, other)))) found++;
  return found === few.length;
}

function isSame(a: Unit, b: Unit): boolean {
  return sameDimension(a, b) && sameUnit(a, b);
}
