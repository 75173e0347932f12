// Reads an OpenAPI document into functions.

import type { Budget } from "../base/budget.ts";
import { shorten } from "../base/words.ts";
import type { ComparableFile } from "../changes/functions.ts";
import { conjunctsOf, writtenKeysOf } from "../dialects/json-schema/conjuncts.ts";
import type { PlacedSchemaError } from "../dialects/json-schema/errors.ts";
import { pathTo } from "../dialects/json-schema/resources.ts";
import type { ReadSchema } from "../dialects/json-schema/schema.ts";
import { shallowTextOf } from "../dialects/json-schema/write.ts";
import type { FunctionFile, SentFile } from "../documents/function-file.ts";
import { NO_GENERICS, type Port, type Side, type Signature, untyped } from "../documents/signature.ts";
import { OPENAPI } from "../function-sources/table.ts";
import type { Scope } from "../scope/scope.ts";
import { Api } from "./api.ts";
import { apiChanges } from "./changes.ts";
import { versionOf } from "./document.ts";
import type { ApiOperation } from "./operations.ts";
import { type ApiPort, inputsOf, outputsOf } from "./ports.ts";
import { ApiProblems, type ReadApi } from "./problems.ts";

/** What lies behind each file, for a diff, which compares more than ports. */
const READ = new WeakMap<FunctionFile, ReadApi>();

/** A fault spoils only the operations that use it. `scope` is JSON Schema's. */
export function readOpenApi(sent: SentFile, { budget }: Scope): ComparableFile {
  const api = new Api(sent, budget);
  const problems = new ApiProblems(api);
  const read = { api, problems };
  const root: Record<string, unknown> = Object(api.document.file.root.raw);
  const { title }: Record<string, unknown> = Object(root.info);
  const named = [...api.operations];
  const file: ComparableFile = {
    source: OPENAPI,
    name: null,
    listName: typeof root["x-name"] === "string" && root["x-name"] !== "" ? root["x-name"].normalize() : undefined,
    openapi: versionOf(root),
    title: typeof title === "string" ? shorten(title.trim()) : undefined,
    functions: new Map(named.map(([name, operation]) => [name, signatureOf(operation, api, problems)])),
    path: [OPENAPI.listKey],
    placesOf: api.document.file.document.placesOf,
    errors: problems.errors,
    warningsAbout: (wanted) => problems.warningsAbout(wanted),
    abridge: (type) => shallowTextOf((type as ReadSchema).root, budget),
    changesFrom: (old, scope, progress) => apiChanges(READ.get(old) ?? read, read, scope, progress),
  };
  READ.set(file, read);
  return file;
}

function signatureOf(operation: ApiOperation, { schemas, document }: Api, problems: ApiProblems): Signature {
  const [inputs, outputs] = [inputsOf(operation), outputsOf(operation)];
  const about = { path: pathTo(operation.node), route: operation.route, source: OPENAPI };
  const faults: PlacedSchemaError[] = [
    ...operation.faults.flatMap(({ error, spoils }) => (spoils ? error : [])),
    ...[...inputs.values(), ...outputs.values()].flatMap(({ media }) =>
      media.flatMap(({ schema }) => schemas.faultIn(schema) ?? []),
    ),
  ];
  if (faults[0]) return { ...untyped("json-schema", []), ...about, fault: problems.describe(faults[0]) };
  const portsOf = (ports: ReadonlyMap<string, ApiPort>, side: Side): Map<string, Port> =>
    new Map(
      Array.from(ports, ([name, { node, required, media }]) => {
        const type = schemas.typeOf(
          media.map(({ schema }) => schema),
          side,
          node,
        );
        return [
          name,
          { type, required, description: descriptionOf(node.raw, type, document.budget), path: pathTo(node) },
        ];
      }),
    );
  return {
    typed: true,
    dialect: "json-schema",
    generics: NO_GENERICS,
    ...about,
    inputs: portsOf(inputs, "inputs"),
    outputs: portsOf(outputs, "outputs"),
  };
}

/** The port's own description, or else that of its schema. */
function descriptionOf(own: Readonly<Record<string, unknown>>, { root }: ReadSchema, budget: Budget): string | null {
  if (typeof own.description === "string") return own.description;
  const written = conjunctsOf([root.body], budget).map(writtenKeysOf);
  return written.map(({ description }) => description).find((text) => typeof text === "string") ?? null;
}
