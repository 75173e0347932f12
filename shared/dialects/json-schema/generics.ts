// Finds the generic names in a schema, each of which is written `{"$ref": "T"}`, and puts types in their place.
import type { Budget } from "../../base/budget.ts";
import type { Variable } from "../../model/type.ts";
import { KEYWORDS } from "./keywords.ts";
import { type Assertions, type ByName, Definition, type Normalized } from "./normalized.ts";

export function variablesOf(root: Normalized, budget: Budget): Variable[] {
  const reached = new Set([root]);
  const variables = new Set<Variable>();
  const reach = (schema: Normalized): Normalized => {
    reached.add(schema);
    return schema;
  };
  for (const schema of reached) {
    if (typeof schema === "boolean") continue;
    const { $ref } = schema;
    if ($ref?.variable) variables.add($ref.variable);
    // A declared schema belongs to no function, so it has no generic name.
    else if ($ref && $ref.node.resource.file.name === undefined) reach($ref.body);
    withSubschemas(schema, reach, budget);
  }
  return [...variables];
}

/** A name for which `schemaFor` gives nothing stays. */
export function substituted(
  root: Normalized,
  schemaFor: (variable: Variable) => Normalized | undefined,
  budget: Budget,
): Normalized {
  const copies = new Map<Definition, Definition>();
  const copyOf = (original: Definition): Definition => {
    let copy = copies.get(original);
    if (copy) return copy;
    const isOwn = original.node.resource.file.name === undefined;
    copy =
      isOwn && variablesOf(original.body, budget).length > 0
        ? new Definition(original.node, original.references)
        : original;
    copies.set(original, copy);
    return copy;
  };
  const visit = (schema: Normalized): Normalized => {
    if (typeof schema === "boolean") return schema;
    const { $ref, ...rest } = withSubschemas(schema, visit, budget);
    if (!$ref) return rest;
    const taken = $ref.variable && schemaFor($ref.variable);
    if (taken === undefined) return { $ref: copyOf($ref), ...rest };
    return Object.keys(rest).length === 0 ? taken : { ...rest, allOf: [...(rest.allOf ?? []), taken] };
  };
  const whole = visit(root);
  // A definition may refer to itself, so each copy gets its body only after it exists.
  for (const [original, copy] of copies) {
    if (copy === original) continue;
    copy.body = visit(original.body);
    copy.isFilled = true;
  }
  return whole;
}

/** A copy in which each subschema is what `replace` gives for it. */
export function withSubschemas(
  own: Assertions,
  replace: (schema: Normalized) => Normalized,
  budget: Budget,
): Assertions {
  const copy: Record<string, unknown> = { ...own };
  const inner = (schema: Normalized): Normalized => {
    budget.spend(4);
    return replace(schema);
  };
  for (const [key, value] of Object.entries(own)) {
    const shape = KEYWORDS.get(key)?.shape;
    budget.spend(2);
    if (shape === "schema" || shape === "items") copy[key] = inner(value);
    else if (shape === "schemas") copy[key] = value.map(inner);
    else if (shape === "schemasByName") copy[key] = mapByName(value, inner);
  }
  return copy;
}

function mapByName(schemas: ByName<Normalized>, replace: (schema: Normalized) => Normalized): ByName<Normalized> {
  // Without a prototype `__proto__` is an ordinary key.
  const byName: Record<string, Normalized> = Object.create(null);
  for (const [name, schema] of Object.entries(schemas)) byName[name] = replace(schema);
  return byName;
}
