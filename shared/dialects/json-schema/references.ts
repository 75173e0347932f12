// Follows a reference, within its own document or into the request's `types`.

import type { Budget } from "../../base/budget.ts";
import { addToGroup } from "../../base/groups.ts";
import { isRecord } from "../../base/json.ts";
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { quote } from "../../base/words.ts";
import type { DeclaredFiles } from "./declared-files.ts";
import { absolute, type Resource, type SchemaFile, type SchemaNode, schemaUnder } from "./resources.ts";

export interface Unresolved {
  readonly type: "unknown_type" | "invalid_schema" | "limit";
  /** It is about another file, so what the reference means cannot be seen from here. */
  readonly isElsewhere?: true;
  readonly msg: string;
  readonly hint: string | undefined;
}

/** What a document that has neighbours of its own adds to the lookup. */
interface FileFinder {
  /** Opens an address that no declaration has, as `from` spells it. */
  readonly open: (address: string, from: SchemaFile) => SchemaFile | Unresolved;
  /** Says why a declared file cannot be opened. Nothing else has checked such declarations. */
  readonly broken: (name: string) => Unresolved | undefined;
}

export class Resolver {
  readonly #declared: DeclaredFiles;
  readonly #finder: FileFinder | undefined;
  readonly #budget: Budget;
  #byId: Map<string, SchemaNode[]> | undefined;

  constructor(declared: DeclaredFiles, budget: Budget, finder?: FileFinder) {
    this.#finder = finder;
    this.#declared = declared;
    this.#budget = budget;
  }

  resolve(reference: string, from: Resource): SchemaNode | Unresolved {
    const target = from.targets.get(reference) ?? this.#find(this.#budget.spendOn(reference), from);
    if ("raw" in target) from.targets.set(reference, target);
    return target;
  }

  #find(reference: string, from: Resource): SchemaNode | Unresolved {
    const [address = "", ...rest] = reference.split("#");
    const root =
      address === ""
        ? from.root
        : (this.#sole(this.#rootsAt(address, from), reference) ?? this.#undeclared(address, from.file));
    if (!("raw" in root)) return root;
    const { name, isInFolder } = root.resource.file;
    const broken = name === undefined || isInFolder ? undefined : this.#finder?.broken(name);
    if (broken) return { ...broken, isElsewhere: true };
    const target = this.#within(root, percentDecoded(rest.join("#")), reference);
    if ("raw" in target || address !== "" || root === from.file.root) return target;
    // Many schemas give their parts an id, and still point from the top of the file.
    const fromTop = this.#within(from.file.root, percentDecoded(rest.join("#")), reference);
    return "raw" in fromTop ? fromTop : target;
  }

  #undeclared(address: string, from: SchemaFile): SchemaNode | Unresolved {
    const file = this.#finder?.open(address, from);
    if (file && "root" in file) return file.root;
    const meant = didYouMean(nearMisses(address, this.#declared.names, this.#budget));
    const advice = "Nothing is fetched: give it in types, under that name.";
    const lack = file ?? unknown(`No schema here has the address ${quote(address)}`, advice);
    return { ...lack, hint: meant ?? lack.hint, isElsewhere: true };
  }

  #rootsAt(address: string, from: Resource): readonly SchemaNode[] {
    const uri = absolute(address, from.uri, this.#budget);
    if (uri === from.uri) return [from.root];
    const declared = this.#declared;
    const named = (name: string): SchemaNode[] | undefined => declared.at(name)?.map(({ root }) => root);
    const byAddress = uri === undefined ? undefined : (from.file.index().get(uri) ?? named(uri));
    if (byAddress) return byAddress;
    this.#byId ??= gather(declared.names.flatMap((name) => [...declared.file(name).index()]));
    // A file that has an `$id` still names its neighbours by their file names.
    const besideFile = absolute(address, from.file.uri, this.#budget) ?? address;
    return this.#byId.get(uri ?? address) ?? named(besideFile) ?? [];
  }

  #within(root: SchemaNode, fragment: string, reference: string): SchemaNode | Unresolved {
    if (fragment === "") return root;
    if (!fragment.startsWith("/")) {
      root.resource.file.index();
      const anchored = this.#sole(root.resource.anchors.get(fragment) ?? [], reference);
      return (
        anchored ?? unknown(`No schema has the anchor that ${quote(reference)} names`, "A pointer starts with #/.")
      );
    }
    let node = root;
    for (const token of fragment.slice(1).split("/")) {
      const key = token.replaceAll("~1", "/").replaceAll("~0", "~");
      const { raw } = node;
      if (typeof raw !== "object" || raw === null || !Object.prototype.propertyIsEnumerable.call(raw, key)) {
        const keys = isRecord(raw) ? Object.keys(raw) : [];
        this.#budget.spend(keys.length);
        return unknown(
          `${quote(reference)} leads to nothing: there is no ${quote(key)}`,
          didYouMean(nearMisses(key, keys, this.#budget)),
        );
      }
      node = schemaUnder(node, Array.isArray(raw) ? Number(key) : key);
    }
    return node;
  }

  /** The only schema at an address. Generators often repeat a schema with its id, so identical copies count as one. */
  #sole(nodes: readonly SchemaNode[], reference: string): SchemaNode | Unresolved | undefined {
    if (nodes.length < 2 || new Set(nodes.map(({ raw }) => this.#budget.spendOn(JSON.stringify(raw)))).size === 1)
      return nodes[0];
    return {
      type: "invalid_schema",
      msg: `${quote(reference)} names several different schemas`,
      hint: "Give each its own $id or $anchor.",
    };
  }
}

function unknown(msg: string, hint: string | undefined): Unresolved {
  return { type: "unknown_type", msg, hint };
}

export function percentDecoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function gather(entries: readonly (readonly [string, readonly SchemaNode[]])[]): Map<string, SchemaNode[]> {
  const all = new Map<string, SchemaNode[]>();
  for (const [uri, nodes] of entries) for (const node of nodes) addToGroup(all, uri, node);
  return all;
}

let scopesMade = 0;

/**
 * The dynamic scope of `$dynamicRef`: for each dynamic anchor, the outermost schema that has it on the path taken.
 *
 * A schema is read once for each scope in which it is reached.
 */
export class DynamicScope {
  readonly id: number = ++scopesMade;
  readonly #anchors: ReadonlyMap<string, SchemaNode>;
  readonly #entered = new Map<Resource, DynamicScope>();

  constructor(anchors: ReadonlyMap<string, SchemaNode> = new Map()) {
    this.#anchors = anchors;
  }

  enter(resource: Resource): DynamicScope {
    const { file } = resource;
    if (!file.mentions("$dynamicAnchor") && !file.mentions("$recursiveAnchor")) return this;
    const known = this.#entered.get(resource);
    if (known) return known;
    file.index();
    file.budget.spend(10 + 4 * (this.#anchors.size + resource.dynamicAnchors.size));
    const anchors = new Map([...resource.dynamicAnchors, ...this.#anchors]);
    const scope = anchors.size === this.#anchors.size ? this : new DynamicScope(anchors);
    this.#entered.set(resource, scope);
    return scope;
  }

  /** Gives the real target of a dynamic reference, from the target that a plain `$ref` would have. */
  redirect(keyword: string, reference: string, target: SchemaNode): SchemaNode {
    if (keyword === "$ref" || !isRecord(target.raw)) return target;
    const name = keyword === "$dynamicRef" ? percentDecoded(reference.split("#")[1] ?? "") : "";
    const isDynamic =
      keyword === "$dynamicRef" ? target.raw.$dynamicAnchor === name : target.raw.$recursiveAnchor === true;
    return (isDynamic && this.#anchors.get(name)) || target;
  }
}
