// The standard lenses: what each takes and gives.
import type { Budget } from "../../base/budget.ts";
import { INCOMPATIBLE } from "../../compare/findings.ts";
import { rankOf } from "../../compare/relate.ts";
import { PRIMITIVES, structOf } from "../../dialects/facet/model.ts";
import { rules } from "../../dialects/facet/rules.ts";
import { ANY, type Type } from "../../model/type.ts";

export interface LensParameter {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
}

export interface Lens {
  readonly input: Type;
  readonly output: Type;
  /** Absent for a host's lens, whose arguments are not known. */
  readonly parameters?: readonly LensParameter[];
}

const { string, int, bool } = PRIMITIVES;
const listOf = (element: Type): Type => ({ kind: "list", element });
const anyList = listOf(ANY);
const mapOrStruct: Type = { kind: "union", members: [{ kind: "dict", element: ANY }, structOf([])] };
const text = (name: string): LensParameter => ({ name, type: string });
const lens = (input: Type, output: Type, ...parameters: LensParameter[]): Lens => ({ input, output, parameters });

export const STANDARD_LENSES: ReadonlyMap<string, Lens> = new Map(
  Object.entries({
    trim: lens(string, string),
    lowercase: lens(string, string),
    uppercase: lens(string, string),
    replace: lens(string, string, text("pattern"), text("replacement")),
    indent: lens(string, string, { name: "level", type: int }),
    split: lens(string, listOf(string), text("separator")),
    json: lens(ANY, string, { name: "indent", type: int, optional: true }),
    keys: lens(mapOrStruct, listOf(string)),
    values: lens(mapOrStruct, anyList),
    map: lens(anyList, anyList, text("field")),
    sort_by: lens(anyList, anyList, text("field"), { name: "desc", type: bool, optional: true }),
    default: lens(ANY, ANY, { name: "value", type: ANY }),
    ensure_list: lens(ANY, anyList),
  }),
);

export function takes({ input }: Lens, given: Type, budget: Budget): boolean {
  return rankOf(given, input, rules, budget) !== INCOMPATIBLE;
}

export function describeInput({ input }: Lens, brief: (type: Type) => string): string {
  return input === mapOrStruct ? "a map or a struct" : input === anyList ? "a list" : brief(input);
}
