// The nodes of a schema document, and its resources: the parts that have their own address.

import type { Budget } from "../../base/budget.ts";
import { addToGroup } from "../../base/groups.ts";
import { isRecord, type Path } from "../../base/json.ts";
import type { Document } from "./document.ts";
import { type Draft, draftOf, KEYWORDS, UNSTATED } from "./keywords.ts";

export interface SchemaNode {
  readonly raw: unknown;
  readonly resource: Resource;
  readonly up: SchemaNode | undefined;
  readonly key: string | number;
}

/** The base address of a document that has none. Nothing is ever fetched from it. */
const NOWHERE = "https://unnamed.invalid/";
const STEPS_PER_ADDRESS = 40;

/** A document's root, or a schema in it with an `$id`. */
export class Resource {
  readonly file: SchemaFile;
  readonly root: SchemaNode;
  readonly draft: Draft;
  /** These two are filled when the file is indexed. */
  readonly anchors = new Map<string, SchemaNode[]>();
  readonly dynamicAnchors = new Map<string, SchemaNode>();
  /** Caches the target of each reference from this resource. */
  readonly targets = new Map<string, SchemaNode>();
  readonly #id: string | undefined;
  #uri: string | undefined;

  constructor(file: SchemaFile, raw: unknown, up: SchemaNode | undefined, key: string | number) {
    this.file = file;
    this.root = { raw, resource: this, up, key };
    const { rules } = file.document;
    this.draft = draftOf(isRecord(raw) ? raw.$schema : undefined) ?? up?.resource.draft ?? rules?.draft ?? UNSTATED;
    this.#id = rules && !up && isRecord(raw) && typeof raw.$self === "string" ? raw.$self : idOf(raw, this.draft, !up);
  }

  get uri(): string {
    const base = this.#uri ?? this.root.up?.resource.uri ?? this.file.uri;
    this.#uri ??= (this.#id && absolute(this.#id, base, this.file.budget)) || base;
    return this.#uri;
  }
}

export class SchemaFile {
  readonly document: Document;
  /** Its key in `types`, or its path in the folder of the file that was sent. */
  readonly name: string | undefined;
  isInFolder = false;
  readonly budget: Budget;
  readonly root: SchemaNode;
  readonly #embedded = new Map<string, Resource>();
  readonly #mentions = new Map<string, boolean>();
  #index: Map<string, SchemaNode[]> | undefined;

  constructor(document: Document, name: string | undefined, budget: Budget) {
    this.document = document;
    this.name = name;
    this.budget = budget;
    this.root = new Resource(this, document.value, undefined, "").root;
  }

  get uri(): string {
    // With the query, no reference leads here by its address alone, as `../a.json` would from `a.json`.
    if (this.name === undefined) return `${NOWHERE}?root`;
    return addressOfFile(this.name, this.budget) + (this.isInFolder ? "?file" : "");
  }

  mentions(keyword: string): boolean {
    const isThere = this.#mentions.get(keyword) ?? this.document.json.includes(`"${keyword}"`);
    this.#mentions.set(keyword, isThere);
    return isThere;
  }

  /** The roots of its resources by their addresses. Most schemas refer by pointers alone, and never need it. */
  index(): ReadonlyMap<string, readonly SchemaNode[]> {
    if (this.#index) return this.#index;
    const index = new Map<string, SchemaNode[]>();
    const nodes = [this.root, ...componentSchemas(this)];
    for (const node of nodes) {
      this.budget.spend(8);
      if (!isRecord(node.raw)) continue;
      if (node === node.resource.root) addToGroup(index, node.resource.uri, node);
      noteAnchors(node, node.raw);
      for (const key of Object.keys(node.raw)) for (const inner of schemasUnder(node, key)) nodes.push(inner);
    }
    this.#index = index;
    return index;
  }

  embed(raw: unknown, up: SchemaNode, key: string | number): SchemaNode {
    const place = this.budget.spendOn(JSON.stringify([...pathTo(up), String(key)].map(String)));
    const resource = this.#embedded.get(place) ?? new Resource(this, raw, up, key);
    this.#embedded.set(place, resource);
    return resource.root;
  }
}

/** The named schemas of an OpenAPI document. */
export function componentSchemas({ root, document }: SchemaFile): SchemaNode[] {
  const components = document.rules && isRecord(root.raw) ? under(root, "components") : undefined;
  const schemas = components && isRecord(components.raw) ? under(components, "schemas") : undefined;
  return schemas && isRecord(schemas.raw) ? Object.keys(schemas.raw).map((name) => schemaUnder(schemas, name)) : [];
}

/** Whether the keys beside the `$ref` of this schema are passed over. */
export function isReferenceAlone({ raw, resource }: SchemaNode): boolean {
  const standsAlone = resource.draft <= 7 || resource.file.document.rules?.isReferenceAlone === true;
  return standsAlone && isRecord(raw) && raw.$ref !== undefined;
}

export function addressOfFile(name: string, budget: Budget): string {
  return absolute(name, NOWHERE, budget) ?? name;
}

export function under(up: SchemaNode, key: string | number): SchemaNode {
  return { raw: (up.raw as Record<string, unknown>)[key], resource: up.resource, up, key };
}

/** As `under`, for a position that holds a schema. A schema with an `$id` starts a new resource. */
export function schemaUnder(up: SchemaNode, key: string | number): SchemaNode {
  const node = under(up, key);
  const { raw, resource } = node;
  if (!isRecord(raw) || (raw.$id === undefined && raw.id === undefined)) return node;
  const id = idOf(raw, draftOf(raw.$schema) ?? resource.draft, false);
  return id && !id.startsWith("#") ? resource.file.embed(raw, up, key) : node;
}

export function pathTo(node: SchemaNode): Path {
  const backwards: (string | number)[] = [];
  for (let step = node; step.up; step = step.up) backwards.push(step.key);
  return backwards.reverse();
}

/** Resolves a reference against a base address, and drops its fragment. */
export function absolute(reference: string, base: string, budget: Budget): string | undefined {
  budget.spend(STEPS_PER_ADDRESS + reference.length + base.length);
  const address = reference.split("#", 1)[0] ?? "";
  if (address === "") return base;
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}

function idOf(raw: unknown, draft: Draft, isRoot: boolean): string | undefined {
  if (!isRecord(raw) || (draft <= 7 && !isRoot && raw.$ref !== undefined)) return undefined;
  const id = draft === 4 ? raw.id : draft === UNSTATED && isRoot ? (raw.$id ?? raw.id) : raw.$id;
  return typeof id === "string" ? id : undefined;
}

function noteAnchors(node: SchemaNode, raw: Record<string, unknown>): void {
  const { anchors, dynamicAnchors, draft, root } = node.resource;
  const old = idOf(raw, draft, !node.up)?.split("#")[1];
  for (const name of new Set([old, raw.$anchor, raw.$dynamicAnchor]))
    if (typeof name === "string" && name !== "") addToGroup(anchors, name, node);
  if (typeof raw.$dynamicAnchor === "string" && draft >= 2020) dynamicAnchors.set(raw.$dynamicAnchor, node);
  if (raw.$recursiveAnchor === true && node === root) dynamicAnchors.set("", node);
}

function schemasUnder(node: SchemaNode, key: string): SchemaNode[] {
  const shape = KEYWORDS.get(key)?.shape;
  const holder = under(node, key);
  if (Array.isArray(holder.raw))
    return shape === "schemas" || shape === "items" ? holder.raw.map((_, at) => schemaUnder(holder, at)) : [];
  if (shape === "schema" || shape === "items") return [schemaUnder(node, key)];
  const isByName = shape === "schemasByName" || shape === "definitions" || shape === "dependencies";
  return isByName && isRecord(holder.raw) ? Object.keys(holder.raw).map((name) => schemaUnder(holder, name)) : [];
}
