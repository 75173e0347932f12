// Compares two versions of an OpenAPI document. Operations are paired by method and path, whatever the names in braces.

import { groupBy } from "../base/groups.ts";
import { reachable } from "../base/reachable.ts";
import { quote } from "../base/words.ts";
import type { Found } from "../changes/change.ts";
import { type Progress, renameHint } from "../changes/functions.ts";
import { renamedTo } from "../changes/names.ts";
import { siteOf } from "../changes/site.ts";
import { writtenKeysOf } from "../dialects/json-schema/conjuncts.ts";
import type { PlacedSchemaError } from "../dialects/json-schema/errors.ts";
import { type SchemaNode, under } from "../dialects/json-schema/resources.ts";
import type { Scope } from "../scope/scope.ts";
import type { Api } from "./api.ts";
import { given } from "./document.ts";
import { type ApiComparison, OperationChanges } from "./operation-changes.ts";
import { type ApiOperation, METHODS, mediaOf, templateOf } from "./operations.ts";
import type { ReadApi } from "./problems.ts";
import { keyChanged } from "./remarks.ts";
import { SameData } from "./same-data.ts";
import { SchemaChanges, unreadable } from "./schema-changes.ts";
import { securityDifferences, serverDifferences } from "./security.ts";

type Named = readonly [name: string, operation: ApiOperation];

/** The keys of a path item that are compared with each of its operations. */
const PATH_KEYS = [...METHODS, "additionalOperations", "parameters", "servers"];

export function apiChanges(old: ReadApi, next: ReadApi, scope: Scope, progress: Progress): Found[] {
  const same = new SameData(old.api.document, next.api.document);
  const comparison = { same, schemas: new SchemaChanges(old, next, same, scope), budget: scope.budget };
  const { kept, removed, added } = paired(old.api, next.api);
  const [oldUnread, unread] = [unreadTemplatesOf(old.api), unreadTemplatesOf(next.api)];
  return [
    ...removals(
      removed.filter(([, { path }]) => !unread.has(templateOf(path))),
      added,
      next.api,
    ),
    ...added.filter(([, { path }]) => !oldUnread.has(templateOf(path))).map(addition),
    ...kept.flatMap(([before, after], done) => {
      progress(done, kept.length);
      return operationChanges(before, after, old, next, comparison);
    }),
    ...unreadPathChanges(old, next, same),
    ...documentChanges(old.api, next.api, same),
    ...subtypeChanges(old.api, next.api, same),
    ...Array.from(same.unseen.values(), unseenChange),
  ];
}

function paired(old: Api, next: Api): { kept: [Named, Named][]; removed: Named[]; added: Named[] } {
  const kept: [Named, Named][] = [];
  const [removed, added] = [new Set<Named>(old.operations), new Set<Named>(next.operations)];
  // Two paths of one document may differ only in their braces, against the specification. So exact matches go first.
  for (const keyOf of [([, { route }]: Named) => route, ([, { route }]: Named) => templateOf(route)]) {
    const candidates = groupBy(removed, keyOf);
    for (const after of added) {
      const before = candidates.get(keyOf(after))?.pop();
      if (before && removed.delete(before) && added.delete(after)) kept.push([before, after]);
    }
  }
  return { kept, removed: [...removed], added: [...added] };
}

function removals(removed: readonly Named[], added: readonly Named[], { document }: Api): Found[] {
  const routes = new Map(added.map(([name, { route }]) => [name, route]));
  const names = { removed: removed.map(([name]) => name), added: [...routes.keys()] };
  return removed.map(([name, { route, path, method }]) => {
    const moved = routes.get(name);
    const isAlike = (other: string): boolean => routes.get(other)?.startsWith(`${method} `) === true;
    const hint = moved
      ? `It has moved to ${quote(moved)}, and its clients still call the old path.`
      : renameHint(renamedTo(name, names, isAlike, document.budget));
    const message = `The operation ${describe(name, route)} is gone`;
    return { level: "breaking", code: "function_removed", function: name, route, message, hint, at: ["paths", path] };
  });
}

function addition([name, { route, node }]: Named): Found {
  return {
    level: "compatible",
    code: "function_added",
    function: name,
    route,
    message: `The operation ${describe(name, route)} is new`,
    ...siteOf(node),
  };
}

function describe(name: string, route: string): string {
  return name === route ? quote(name) : `${quote(name)}, ${quote(route)},`;
}

function operationChanges(
  [, before]: Named,
  [name, after]: Named,
  old: ReadApi,
  next: ReadApi,
  comparison: ApiComparison,
): Found[] {
  const { same } = comparison;
  const changes = new OperationChanges(name, before, after, comparison);
  const sides = [
    { operation: before, api: old.api },
    { operation: after, api: next.api },
  ] as const;
  for (const { words, node } of [...securityDifferences(...sides, same), ...serverDifferences(...sides, same)])
    changes.notCompared(words, node);
  for (const key of new Set([...before.shared.keys(), ...after.shared.keys()])) {
    const [was, is] = [before, after].map(({ shared }) => shared.get(key)?.up);
    if (!PATH_KEYS.includes(key) && !same.holdsUnder(was, is, key))
      changes.notCompared(`In its path, ${keyChanged(key, was, is)}`, after.shared.get(key) ?? after.node);
  }
  if (before.id !== after.id)
    changes.notCompared(keyChanged("operationId", before.node, after.node), under(after.node, "operationId"));
  const [oldFault, fault] = [before, after].map(
    ({ faults }) => (faults.find(({ error }) => error.isElsewhere) ?? faults[0])?.error,
  );
  if (!oldFault && !fault) return changes.run();
  // A part that cannot be read would seem to be gone.
  const isSame =
    !fault?.isElsewhere &&
    oldFault?.msg === fault?.msg &&
    same.holds(before.node, after.node) &&
    same.holds(before.shared.get("parameters"), after.shared.get("parameters"));
  const about = { function: name, route: after.route, ...siteOf(after.node) };
  return isSame
    ? changes.found
    : [...changes.found, { ...unreadable(`The operation ${quote(name)}`, oldFault, fault, old, next), ...about }];
}

function unseenChange({ msg, hint, file, path }: PlacedSchemaError): Found {
  const message = `What a reference leads to cannot be compared: ${msg}`;
  return { level: "risky", code: "not_compared", message, hint, ...siteOf(file.root, ...path) };
}

function unreadTemplatesOf({ paths }: Api): Set<string> {
  return new Set(Array.from(paths.unread.keys(), templateOf));
}

function unreadPathChanges(old: ReadApi, next: ReadApi, same: SameData): Found[] {
  const [was, is] = [old.api.paths.unread, next.api.paths.unread];
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((path): Found[] => {
    const [before, after] = [was.get(path), is.get(path)];
    const change = unreadable(`The path ${quote(path)}`, before?.error, after?.error, old, next);
    return before && after && !after.error.isElsewhere && same.holds(before.node, after.node)
      ? []
      : [{ ...change, at: ["paths", path] }];
  });
}

function documentChanges(old: Api, next: Api, same: SameData): Found[] {
  const [was, is] = [old.document.file.root, next.document.file.root];
  const extensionsOf = (...nodes: (SchemaNode | undefined)[]): string[] =>
    [...new Set(nodes.flatMap((node) => Object.keys(Object(node?.raw))))].filter((key) => key.startsWith("x-"));
  const changesIn = (before: SchemaNode | undefined, after: SchemaNode | undefined, keys: readonly string[]): Found[] =>
    keys
      .filter((key) => !same.holdsUnder(before, after, key))
      .map((key) => {
        const message = `The document changed. ${keyChanged(key, before, after)}`;
        return { level: "risky", code: "not_compared", message, ...siteOf(after ?? is, key) };
      });
  const [oldPaths, paths] = [given(was, "paths"), given(is, "paths")];
  return [
    ...changesIn(was, is, ["servers", "webhooks", ...extensionsOf(was, is)]),
    ...changesIn(oldPaths, paths, extensionsOf(oldPaths, paths)),
  ];
}

/** A discriminator can stand on a parent whose children only extend it. No operation refers to those, and yet it may carry them. */
function subtypeChanges(old: Api, next: Api, same: SameData): Found[] {
  const [was, is] = [subtypesOf(old), subtypesOf(next)];
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((name): Found[] => {
    const [before, after] = [old, next].map(({ document }) =>
      given(given(given(document.file.root, "components"), "schemas"), name),
    );
    const message = `The schema ${quote(name)}, which a discriminator may choose, ${before && after ? "differs" : before ? "is gone" : "is new"}`;
    return same.holds(before, after)
      ? []
      : [{ level: "risky", code: "not_compared", message, at: ["components", "schemas", name] }];
  });
}

/** The names of the schemas that no operation refers to, and that extend or are mapped by a used one with a discriminator. */
function subtypesOf({ document, schemas, components, operations }: Api): Set<string> {
  if (!document.file.mentions("discriminator")) return new Set();
  const roots = [...operations.values()].flatMap(mediaOf).flatMap(({ schema }) => schemas.definitionAt(schema) ?? []);
  const used = reachable(roots, ({ references }) => references.map(({ target }) => target));
  const parents = [...used].filter(
    ({ body }) => typeof body === "object" && writtenKeysOf(body).discriminator !== undefined,
  );
  const mappings = parents.flatMap(({ node }) =>
    Object.values(Object(given(given(node, "discriminator"), "mapping")?.raw)),
  );
  const mapped = new Set(mappings.map((target) => String(target).split("/").at(-1)));
  const children = groupBy(
    schemas.definitions.flatMap((child) =>
      child.references.flatMap(({ target, level }) => (level === undefined ? [] : { child, target })),
    ),
    ({ target }) => target,
  );
  const family = reachable(parents, (parent) => children.get(parent)?.map(({ child }) => child) ?? []);
  const subtypes = components.filter((node) => {
    const definition = schemas.definitionAt(node);
    return definition && !used.has(definition) && (family.has(definition) || mapped.has(String(node.key)));
  });
  return new Set(subtypes.map(({ key }) => String(key)));
}
