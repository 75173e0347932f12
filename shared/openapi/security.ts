// Compares what two versions of an operation need of a client before it may call: credentials, and the server to call.
import { isRecord } from "../base/json.ts";
import { listOf, quote, shorten } from "../base/words.ts";
import type { SchemaNode } from "../dialects/json-schema/resources.ts";
import type { Api } from "./api.ts";
import { given } from "./document.ts";
import type { ApiOperation } from "./operations.ts";
import type { SameData } from "./same-data.ts";

export interface AccessDifference {
  /** The end of a sentence about the operation. */
  readonly words: string;
  readonly node: SchemaNode;
}

interface OperationInApi {
  readonly operation: ApiOperation;
  readonly api: Api;
}

export function securityDifferences(old: OperationInApi, next: OperationInApi, same: SameData): AccessDifference[] {
  const listOfSide = ({ operation, api }: OperationInApi): SchemaNode | undefined =>
    given(operation.node, "security") ?? given(api.document.file.root, "security");
  const [was, is] = [requirementsIn(listOfSide(old)), requirementsIn(listOfSide(next))];
  const [before = "", after = ""] = [was, is].map((all) => next.api.document.budget.spendOn(JSON.stringify(all)));
  if (before !== after)
    return [
      {
        words: `Its security went from ${inWords(was)} to ${inWords(is)}`,
        node: listOfSide(next) ?? next.operation.node,
      },
    ];
  const schemeOf = ({ api }: OperationInApi, name: string): SchemaNode | undefined =>
    given(given(given(api.document.file.root, "components"), "securitySchemes"), name);
  return [...new Set(is.flat().map(([name]) => name))].flatMap((name) => {
    const scheme = schemeOf(next, name);
    const words = `Its security scheme ${quote(name)} ${scheme ? "differs" : "is gone"}`;
    return same.holds(schemeOf(old, name), scheme) ? [] : { words, node: scheme ?? next.operation.node };
  });
}

type Requirement = readonly (readonly [scheme: string, scopes: readonly string[]])[];

/** Any one of them will do. No list, and an empty one, are the one requirement that asks for nothing. */
function requirementsIn(list: SchemaNode | undefined): Requirement[] {
  const written: unknown[] = [list?.raw ?? []].flat();
  const sorted = <Item>(items: readonly Item[]): Item[] =>
    [...new Map(items.map((item) => [JSON.stringify(item), item]))]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, item]) => item);
  const requirementOf = (one: unknown): Requirement =>
    sorted(
      Object.entries(isRecord(one) ? one : { [String(one)]: [] }).map(
        ([name, scopes]) => [name, sorted([scopes ?? []].flat().map(String))] as const,
      ),
    );
  return sorted((written.length > 0 ? written : [{}]).map(requirementOf));
}

function inWords(requirements: readonly Requirement[]): string {
  const spell = ([name, scopes]: Requirement[number]): string =>
    quote(name) + (scopes.length > 0 ? ` (${shorten(scopes.join(", "))})` : "");
  return listOf(requirements.map((schemes) => listOf(schemes.map(spell), "and") || "none"));
}

/** The servers of the whole document are compared once, so this is only for an operation that has its own in either version. */
export function serverDifferences(old: OperationInApi, next: OperationInApi, same: SameData): AccessDifference[] {
  const isListed = (node: SchemaNode | undefined): boolean => Array.isArray(node?.raw) && node.raw.length > 0;
  const ownOf = ({ operation }: OperationInApi): SchemaNode | undefined =>
    [given(operation.node, "servers"), operation.shared.get("servers")].find(isListed);
  const [was, is] = [old, next].map((side) => ownOf(side) ?? given(side.api.document.file.root, "servers"));
  const isSame = (ownOf(old) ?? ownOf(next)) === undefined || same.holds(was, is);
  return isSame ? [] : [{ words: "Its servers differ", node: is ?? next.operation.node }];
}
