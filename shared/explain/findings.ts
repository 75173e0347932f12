// Puts the findings of a comparison in words.
import { charged, type Problem } from "../base/problems.ts";
import { placed, plural, quoteUnlessIdentifier, shorten } from "../base/words.ts";
import { type Finding, INCOMPATIBLE, pathOf, type Refusal } from "../compare/findings.ts";
import { rankOf } from "../compare/relate.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import { renameHint } from "./renames.ts";

type Draft = { -readonly [Key in keyof Problem]: Problem[Key] };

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

export function explain(finding: Finding, scope: Scope, strict: boolean): Problem {
  const { cause, field } = finding;
  const refused = finding.rank === INCOMPATIBLE;
  const severity = refused || strict ? "error" : "warning";
  if (finding.proven) return charged({ severity, ...finding.proven.words }, scope.budget);
  const source = field ? fieldType(finding.source, field.name, scope) : scope.print(finding.source);
  const target = field ? fieldType(finding.target, field.name, scope) : scope.print(finding.target);
  const advice = scope.dialect.advise(finding, scope);
  const problem: Draft = {
    severity,
    code: refused ? (scope.dialect.codeOf?.(cause as Refusal) ?? cause) : "narrowing",
    path: pathOf(finding),
    message: advice?.message ?? messageFor(finding, shorten(source ?? ""), shorten(target ?? "")),
  };
  if (source !== undefined) problem.source = source;
  if (target !== undefined) problem.target = target;
  const hint = advice?.hint ?? hintFor(finding, scope);
  if (hint !== undefined) problem.hint = hint;
  if (advice?.conversion) problem.conversion = advice.conversion;
  return charged(problem, scope.budget);
}

/** The problem's message with its place in front. Only its finding knows whether a `"*"` is an element or a field. */
export function withPlace({ path, message }: Problem, finding: Finding | undefined): string {
  if (!finding || path.length !== 1 || path[0] !== "*") return placed(path, message);
  const container = finding.proven ? finding.proven.container : finding.trail?.container.kind;
  if (container === undefined) return message;
  return `In each ${container === "array" || container === "list" ? "element" : container === "dict" ? "entry" : "field"}: ${message}`;
}

function fieldType(struct: Type, name: string, scope: Scope): string | undefined {
  const field = struct.kind === "struct" ? struct.fields.get(struct.style.keyOf(name)) : undefined;
  return field && scope.print(field.type);
}

function messageFor(finding: Finding, source: string, target: string): string {
  const field = finding.field && quoteUnlessIdentifier(shorten(finding.field.name));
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
      return `The target needs the field ${field}, which the source lacks`;
    case "extra_field":
      return `The source has the field ${field}, which the target does not take`;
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
      return `The source may leave out the field ${field}, which the target needs`;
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
  if (cause === "unresolved") return "Declare the name in types.";
  if (cause !== "kind_mismatch" && cause !== "no_member") return undefined;
  const fits = (from: Type, into: Type): boolean =>
    rankOf(from, into, scope.dialect.rules, scope.budget) !== INCOMPATIBLE;
  if (source.kind === "list" && fits(source.element, target)) {
    return "The source is a list, but one value is wanted: pick or combine its elements in a step between.";
  }
  const members = target.kind === "union" ? target.members : [target];
  if (members.some((member) => member.kind === "list" && fits(source, member.element))) {
    return "The source is one value, but a list is wanted: wrap it in a list in a step between.";
  }
  return undefined;
}
