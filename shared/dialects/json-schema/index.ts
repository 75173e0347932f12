// JSON Schema: types as sets of values, compared by proof.
import { PortgaugeError } from "../../base/errors.ts";
import type { Path } from "../../base/json.ts";
import { withWarningsOn } from "../../explain/warnings.ts";
import type { Type } from "../../model/type.ts";
import type { Dialect } from "../../scope/dialect.ts";
import type { Declaration } from "../../syntax/declarations.ts";
import type { Reading } from "../../syntax/reading.ts";
import { openSchema } from "./document.ts";
import { libraryOf } from "./library.ts";
import { readSchema } from "./read.ts";
import { SchemaFile } from "./resources.ts";
import { relateAcross, rules } from "./rules.ts";
import { schemaOf } from "./schema.ts";

export const jsonSchema: Dialect = {
  name: "json-schema",
  ...{ grammar, define, rules, relateAcross },
  print: (type, budget) => (type.kind === "schema" ? type.text(budget) : "true"),
  complete: (verdict, source, target) => withWarningsOn(verdict, { source, target }),
  advise: () => undefined,
  // Each declared schema that leads to a faulty one reports its fault.
  annotate: (faults) => [...new Map(faults.map((fault) => [JSON.stringify([fault.loc, fault.msg]), fault])).values()],
  referTo: (name) => JSON.stringify({ $ref: name }),
};

function grammar(expression: unknown, loc: Path, { budget }: Reading): Type {
  const file = new SchemaFile(openSchema(expression, loc, budget), undefined, budget);
  const library = libraryOf(budget);
  return schemaOf(readSchema(file, library), library);
}

function define({ loc, all, budget }: Declaration): Type {
  const library = libraryOf(budget);
  const file = library.declared(String(loc.at(-1)), all, loc.slice(0, -1));
  if (!(file instanceof SchemaFile)) throw new PortgaugeError(file);
  return schemaOf(readSchema(file, library), library);
}
