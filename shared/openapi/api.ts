// A whole OpenAPI document as it was read: its operations by name, their schemas, and its faults.
import type { Budget } from "../base/budget.ts";
import { groupBy } from "../base/groups.ts";
import { quote } from "../base/words.ts";
import { type PlacedSchemaError, placedAt } from "../dialects/json-schema/errors.ts";
import { componentSchemas, type SchemaNode, under } from "../dialects/json-schema/resources.ts";
import type { SentFile } from "../documents/function-file.ts";
import { ApiDocument, checkedRulesOf } from "./document.ts";
import { type ApiOperation, type ApiPaths, mediaOf, pathsOf } from "./operations.ts";
import { ApiSchemas } from "./schemas.ts";

export class Api {
  readonly document: ApiDocument;
  readonly paths: ApiPaths;
  readonly schemas: ApiSchemas;
  /** The schemas under `components`. */
  readonly components: readonly SchemaNode[];
  /** By `operationId` or, for one that has none of its own, by route. */
  readonly operations = new Map<string, ApiOperation>();
  readonly errors: readonly PlacedSchemaError[];

  /** Throws only if no operation can be read. */
  constructor(sent: SentFile, budget: Budget) {
    this.document = new ApiDocument(sent, checkedRulesOf(sent), budget);
    this.paths = pathsOf(this.document);
    const { operations, unread } = this.paths;
    this.components = componentSchemas(this.document.file);
    const used = operations
      .flatMap(mediaOf)
      .flatMap(({ schema, itemSchema }) => [schema ?? [], itemSchema ?? []].flat());
    this.schemas = new ApiSchemas([...used, ...this.components], this.document.store);
    this.errors = [
      ...Array.from(unread.values(), ({ error }) => error),
      ...operations.flatMap(({ faults }) => faults.map(({ error }) => error)),
      ...this.#name(operations),
      ...this.schemas.errors,
    ];
  }

  /** Operations that share an id are known by their routes alone. Gives the errors that say so. */
  #name(operations: readonly ApiOperation[]): PlacedSchemaError[] {
    const routes = new Set(operations.map(({ route }) => route));
    const byId = groupBy(operations, ({ id }) => id);
    return operations.flatMap((operation) => {
      const { id, route, node } = operation;
      const isOwn = id !== undefined && byId.get(id)?.length === 1 && (id === route || !routes.has(id));
      const isRepeated = !isOwn && this.operations.has(route);
      if (isRepeated) return placedAt(node, { type: "invalid", msg: `Two operations are ${quote(route)}` });
      this.operations.set(isOwn ? id : route, operation);
      if (isOwn || id === undefined) return [];
      const msg = `Several operations have the id ${quote(id)}, so this one is known only as ${quote(route)}`;
      return placedAt(under(node, "operationId"), { type: "invalid", msg, hint: "Give each its own operationId." });
    });
  }
}
