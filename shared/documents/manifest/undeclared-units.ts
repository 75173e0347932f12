// Finds a unit that a port's description states and its type does not.

import { lazyPattern, NAME_PART } from "../../base/letters.ts";
import { listOf, quoteUnlessIdentifier, shorten } from "../../base/words.ts";
import { quantityIn } from "../../dialects/mecapy/model.ts";
import type { Scalar, Type } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import { isSI, sameDimension } from "../../units/convert.ts";
import { parseUnit } from "../../units/parse.ts";
import type { Unit } from "../../units/unit.ts";

export interface UndeclaredUnit {
  /** Where the unit stands in the description. */
  readonly offset: number;
  readonly message: string;
  readonly hint: string;
}

interface Quantity {
  /** The nearest field, if it is in one. */
  readonly field: string | undefined;
  /** The name to which a unit would be added: a scalar's, or its vector's. */
  readonly name: string;
  readonly scalar: Scalar;
}

const STEPS_PER_MENTION = 100;
const UNIT = "[\\p{L}°℃℉][\\p{L}\\p{N}°·⋅*/^⁻.-]{0,30}";
/** `(MPa)`, `[mm]`, `, in mm`, `en mm`, `unit: mm` */
const MENTION = lazyPattern(
  String.raw`[([]\s?(${UNIT})\s?[)\]]|(?<![\p{L}\p{N}])(?:[Ii]n|[Ee]n|[Uu]nits?\s?[:=])\s(${UNIT})`,
  "dgu",
);
const WORD = lazyPattern(`[${NAME_PART}]+`, "gu");
/** Units that are also words or common symbols. They count only where a clause ends with them. */
const WORDLIKE = /^(?:in|min|am|as|at|us|bar|pm|Em|dam|ms|mi|ft|[a-zA-Z])$/;
/** Never meant as units in prose, though a prefix and a symbol spell them. */
const WORDS = /^(?:am|as|at|Em|dam|dag|pm|PM|Pt|pt|Et|al|ag|ml|fm|rm|rs|Rm|Rs|Es|Ts|Ms|Mt|Pm|Tm|dm|ds|dt)$/;
const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{
      millimetres: "mm",
      millimeters: "mm",
      millimètres: "mm",
      centimetres: "cm",
      centimeters: "cm",
      inches: "in",
      feet: "ft",
    },
    ...{
      degrees: "deg",
      degrés: "deg",
      celsius: "°C",
      fahrenheit: "°F",
      minutes: "min",
      hours: "h",
      tonnes: "t",
      grams: "g",
      ml: "mL",
    },
  }),
);

export function undeclaredUnits(description: string, type: Type, scope: Scope): UndeclaredUnit[] {
  const found: UndeclaredUnit[] = [];
  let quantities: Quantity[] | undefined;
  let clauseStart = 0;
  for (const mention of scope.budget.spendOn(description).matchAll(MENTION())) {
    scope.budget.spend(STEPS_PER_MENTION);
    const end = mention.index + mention[0].length;
    const unit = unitMeant(mention[1] ?? mention[2] ?? "", mention[1] !== undefined, description.slice(end, end + 16));
    if (!unit) continue;
    const clause = new Set(description.slice(clauseStart, mention.index).match(WORD()));
    clauseStart = end;
    quantities ??= quantitiesIn(type, undefined, scope);
    scope.budget.spend(quantities.length);
    const alike = quantities.filter(({ scalar }) => scalar.unit && sameDimension(scalar.unit, unit));
    const named = alike.filter(({ field }) => field !== undefined && clause.has(field));
    const inSI = (named.length > 0 ? named : alike).filter(({ scalar }) => scalar.unit && isSI(scalar.unit));
    const [first] = inSI;
    if (!first || isSI(unit)) continue;
    const proposals = new Set(
      inSI.map(
        ({ field, name }) =>
          `${field === undefined ? "" : `${quoteUnlessIdentifier(shorten(field))}: `}${name}[${unit.symbol}]`,
      ),
    );
    const message = `The description says ${unit.symbol}, but ${first.name} is in ${first.scalar.unit?.symbol}`;
    if (
      found.some(
        (earlier) => earlier.message === message && earlier.hint.includes(`[${unit.symbol}]`) && named.length === 0,
      )
    )
      continue;
    const [offset = mention.index] = mention.indices?.[1] ?? mention.indices?.[2] ?? [];
    found.push({ offset, message, hint: `Write ${listOf([...proposals], "and")}.` });
  }
  return found;
}

function unitMeant(written: string, bracketed: boolean, following: string): Unit | undefined {
  const word = written.replace(/[.-]+$/, "");
  const scale = /^degr[e\xe9]e?s$/i.test(word) ? /^\s(celsius|fahrenheit)/i.exec(following)?.[1] : undefined;
  const spelledOut = NAMES.get((scale ?? word).toLowerCase());
  const endsClause = bracketed || word !== written || /^\s*(?:$|[,;:)\]]|and\b|et\b)/.test(following);
  if (!spelledOut && (WORDS.test(word) || (WORDLIKE.test(word) && !endsClause))) return undefined;
  const unit = parseUnit(spelledOut ?? word);
  return "msg" in unit ? undefined : unit;
}

function quantitiesIn(type: Type, field: string | undefined, scope: Scope): Quantity[] {
  scope.budget.spend(4);
  const scalar = quantityIn(type);
  if (scalar) return [{ field, scalar, name: (type.label ?? scalar.name).replace(/\[.*/, "") }];
  if (type.kind === "list" || type.kind === "dict") return quantitiesIn(type.element, field, scope);
  return type.kind === "struct"
    ? type.fields.values().flatMap((part) => quantitiesIn(part.type, part.name, scope))
    : [];
}
