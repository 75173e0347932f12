// Puts one finding of the walk in words.
import { plural, shorten } from "../base/words.ts";
import { type Finding, INCOMPATIBLE, pathOf, type Refusal } from "../compare/findings.ts";
import { partsOf, type Type } from "../model/type.ts";
import type { ProblemText } from "../scope/dialect.ts";
import type { Scope } from "../scope/scope.ts";
import { renameHint } from "./renames.ts";
import { DROP_FIELD, fieldName, LIST_FOR_ONE, ONE_FOR_LIST, sourceLacks, sourceMayOmit } from "./sentences.ts";

const SHAPES: Readonly<Record<Type["kind"], string>> = {
  any: "any value",
  scalar: "a single value",
  literal: "a single value",
  file: "a file",
  list: "a list",
  dict: "a mapping with free keys",
  struct: "a set of named fields",
  union: "one of several types",
  optional: "optional",
  branded: "a type of its own",
  variable: "a type variable",
  reference: "an unresolved name",
  opaque: "not data",
  schema: "a schema",
};

export function wordFinding(finding: Finding, scope: Scope): ProblemText {
  const { cause, field } = finding;
  const source = field ? fieldType(finding.source, field.name, scope) : scope.print(finding.source);
  const target = field ? fieldType(finding.target, field.name, scope) : scope.print(finding.target);
  const advice = scope.dialect.advise?.(finding, scope);
  return {
    code: finding.rank === INCOMPATIBLE ? (scope.dialect.codeOf?.(cause as Refusal) ?? cause) : "narrowing",
    path: pathOf(finding),
    message: advice?.message ?? messageFor(finding, shorten(source ?? ""), shorten(target ?? "")),
    source,
    target,
    hint: advice?.hint ?? hintFor(finding, scope),
    conversion: advice?.conversion,
  };
}

function fieldType(struct: Type, name: string, scope: Scope): string | undefined {
  const field = struct.kind === "struct" ? struct.fields.get(struct.style.keyOf(name)) : undefined;
  return field && scope.print(field.type);
}

function messageFor(finding: Finding, source: string, target: string): string {
  const field = finding.field?.name ?? "";
  switch (finding.cause) {
    case "siblings":
    case "unrelated":
    case "unit_mismatch":
    case "wrong_dimension":
      return `${source} and ${target} are unrelated types`;
    case "kind_mismatch": {
      const [given, wanted] = [SHAPES[finding.source.kind], SHAPES[finding.target.kind]];
      return given === wanted
        ? `${source} and ${target} are different kinds of type`
        : `${source} is ${given}, but ${target} is ${wanted}`;
    }
    case "missing_field":
      return sourceLacks(field);
    case "extra_field":
      return `The source has the field ${fieldName(field)}, which the target does not take`;
    case "no_overlap":
      return `${source} and ${target} have nothing in common`;
    case "wrong_length":
      return `${source} has ${lengthOf(finding.source)}, but ${target} has ${lengthOf(finding.target)}`;
    case "constraint":
      return `${source} allows values that ${target} rules out`;
    case "no_member":
      return `No member of ${target} takes ${source}`;
    case "wider":
      return `${source} allows values that ${target} may not take`;
    case "unsized":
      return `${source} may have any length, but ${target} needs exactly ${lengthOf(finding.target)}`;
    case "ragged":
      return `${source} does not promise rows of one length, which ${target} needs`;
    case "nullable":
      return `${source} may be null, which ${target} does not take`;
    case "optional_field":
      return sourceMayOmit(field);
    case "unresolved":
      return `${source} and ${target} cannot be compared until the reference is resolved`;
  }
}

function lengthOf(type: Type): string {
  return plural(type.kind === "list" ? (type.length ?? 0) : 0, "element");
}

function hintFor({ cause, source, target, field }: Finding, scope: Scope): string | undefined {
  if (cause === "missing_field" && field && source.kind === "struct" && target.kind === "struct")
    return renameHint(field, source, target, scope);
  // With as many fields on both sides, an extra one is more likely misnamed than unwanted.
  if (cause === "extra_field" && partsOf(source).length > partsOf(target).length) return DROP_FIELD;
  if (cause === "unresolved") return "Declare the name in types.";
  if (cause !== "kind_mismatch" && cause !== "no_member") return undefined;
  const fits = (from: Type, into: Type): boolean => scope.rankOf(from, into) !== INCOMPATIBLE;
  if (source.kind === "list" && fits(source.element, target)) return LIST_FOR_ONE;
  const members = target.kind === "union" ? target.members : [target];
  return members.some((member) => member.kind === "list" && fits(source, member.element)) ? ONE_FOR_LIST : undefined;
}
