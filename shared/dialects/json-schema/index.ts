// JSON Schema: types as sets of values, compared by proof.

import type { Budget } from "../../base/budget.ts";
import { PortgaugeError } from "../../base/errors.ts";
import { withWarningsOn } from "../../explain/warnings.ts";
import type { Type } from "../../model/type.ts";
import type { Dialect } from "../../scope/dialect.ts";
import type { Names } from "../../syntax/parse-state.ts";
import { composerFor } from "./composer.ts";
import { openSchema } from "./document.ts";
import { proverFor } from "./prover.ts";
import { readSchema } from "./read.ts";
import type { Resolver } from "./references.ts";
import { SchemaFile } from "./resources.ts";
import { type ReadSchema, renewed, schemaOf } from "./schema.ts";
import { SchemaStore } from "./store.ts";

export function jsonSchema(budget: Budget, resolver?: Resolver): Dialect {
  const store = new SchemaStore(budget, resolver);
  const read = (file: SchemaFile, names?: Names): Type => schemaOf(readSchema(file, store, names), store);
  return {
    name: "json-schema",
    grammar: (expression, loc, { declared }) =>
      read(new SchemaFile(openSchema(expression, loc, budget), undefined, budget), declared),
    define: ({ loc, all }) => {
      const file = store.declare(all, loc.slice(0, -1)).opened(String(loc.at(-1)));
      if (!(file instanceof SchemaFile)) throw new PortgaugeError(file);
      return read(file);
    },
    adopt: (declarations) => store.declare(declarations, ["body", "types"]),
    resolvingBy: (own) => jsonSchema(budget, own as Resolver),
    renew: (type) => (type.kind === "schema" ? renewed(type as ReadSchema, store) : type),
    engine: proverFor(store),
    composer: composerFor(store),
    print: (type) => (type.kind === "schema" ? type.text(budget) : "true"),
    complete: (verdict, source, target) => withWarningsOn(verdict, { source, target }),
    // Every declared schema that refers to a broken one reports the same error.
    amendErrors: (errors) => [
      ...new Map(errors.map((error) => [JSON.stringify([error.loc, error.msg]), error])).values(),
    ],
    referTo: (name) => JSON.stringify({ $ref: name }),
  };
}
