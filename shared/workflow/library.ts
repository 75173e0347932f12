// Functions that are read once and serve many graphs.
//
// No request writes to what it shares with another, so each has its own budget and leaves nothing behind. The types of
// MecaPy, FACET and xelf never change, and are shared. A schema remembers what was proven about it, so each request
// gets its own copies of the schemas that it uses.
import type { Budget } from "../base/budget.ts";
import { GrowingBudget } from "../base/growing-budget.ts";
import { asMap } from "../base/json.ts";
import type { Port, Side, Signature } from "../documents/signature.ts";
import type { Type } from "../model/type.ts";
import type { DialectName } from "../scope/dialect.ts";
import { Scope, scopeFor } from "../scope/scope.ts";
import type { FunctionTable } from "./function-table.ts";
import { gatherFunctions, type StandIn } from "./functions.ts";
import type { WorkflowRequest } from "./request.ts";
import { GraphScopes, type WorkflowDialects } from "./scopes.ts";

/** The functions as one request sees them. */
export interface Functions {
  readonly scopes: GraphScopes;
  readonly table: FunctionTable;
  /** Gives a function of the table with its types in `scopes`. */
  readonly inScope: (signature: Signature) => Signature;
}

/** Gives a request its functions. */
export type Library = (request: WorkflowRequest, dialects: WorkflowDialects, budget: Budget) => Functions;

/** Reads them from the request itself. */
export function ownFunctions(standIn?: StandIn): Library {
  return (request, dialects, budget) => {
    const scopes = new GraphScopes(scopeFor(request, dialects, budget), dialects, request.lenient ?? false);
    return { scopes, table: gatherFunctions(request, scopes, dialects, standIn), inScope: (signature) => signature };
  };
}

/** Throws the errors of `definitions`, which must not change afterwards. */
export function readLibrary(definitions: WorkflowRequest, dialects: WorkflowDialects): Library {
  const { scopes: first, table } = ownFunctions()(definitions, dialects, new GrowingBudget());
  const declarations = asMap(definitions.types);
  return (request, _dialects, budget) => {
    const renewed = (name: DialectName): Scope => new Scope(dialects(name)(budget), first.of(name).declared, budget);
    const own = renewed(first.of().dialect.name);
    if (declarations) own.dialect.adopt?.(declarations);
    const scopes = new GraphScopes(own, dialects, request.lenient ?? false);
    scopes.put(renewed("mecapy"));
    const ownCopy = memoized(
      (type: Type) => (type.kind === "schema" && scopes.of("json-schema").dialect.renew?.(type)) || type,
    );
    return { scopes, table, inScope: memoized((signature: Signature) => withTypes(signature, ownCopy, budget)) };
  };
}

function withTypes(signature: Signature, typeOf: (type: Type) => Type, budget: Budget): Signature {
  const { dialect, inputs, outputs, generics, schemas } = signature;
  if (dialect !== "json-schema") return signature;
  budget.spend(8 * (1 + inputs.size + outputs.size + generics.size));
  const portOf = <Own extends Port>(port: Own): Own => ({ ...port, type: typeOf(port.type) });
  const portsOf = (ports: Signature[Side]): Map<string, Port> =>
    new Map(Array.from(ports, ([name, port]) => [name, portOf(port)]));
  return {
    ...signature,
    inputs: portsOf(inputs),
    outputs: portsOf(outputs),
    generics: new Map(Array.from(generics, ([id, { name, bounds }]) => [id, { name, bounds: bounds.map(typeOf) }])),
    schemas: {
      inputs: schemas?.inputs && portOf(schemas.inputs),
      outputs: schemas?.outputs && portOf(schemas.outputs),
    },
  };
}

function memoized<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}
