// Writes a schema that was read as 2020-12, with what it refers to under `$defs`.
import type { Budget } from "../../base/budget.ts";
import { isRecord, type JsonObject } from "../../base/json.ts";
import { KEYWORDS } from "./keywords.ts";
import { Definition, WRITTEN } from "./normalized.ts";
import { pathTo, type SchemaFile } from "./resources.ts";

/** The normalized spelling: compact, without metadata, and with declared schemas referred to by name. */
export function textOf(root: Definition, budget: Budget): string {
  const { file } = root.node.resource;
  // Its dynamic anchors can change what a declared schema means, so that schema must then be written out.
  const isDynamic = file.mentions("$dynamicAnchor") || file.mentions("$recursiveAnchor");
  return root.references.length === 0
    ? JSON.stringify(root.body)
    : write(root, isDynamic ? undefined : file, false, budget);
}

/** The normalized spelling of the schema alone. Each reference stays a pointer into the file that it leads to. */
export function shallowTextOf({ body }: Definition, budget: Budget): string {
  const addressOf = ({ node }: Definition): string => (node.resource.file.name ?? "") + pointerTo(pathTo(node)) || "#";
  return budget.spendOn(
    JSON.stringify(body, (_key, value) => (value instanceof Definition ? addressOf(value) : value)),
  );
}

/** A self-contained schema, with its metadata. */
export function bundleOf(root: Definition, budget: Budget): JsonObject {
  const schema: JsonObject | boolean = JSON.parse(write(root, undefined, true, budget));
  return typeof schema === "object" ? schema : schema ? {} : { not: {} };
}

/** With `own`, references to other files stay references. */
function write(root: Definition, own: SchemaFile | undefined, keepsMetadata: boolean, budget: Budget): string {
  const names = new Map<Definition, string>();
  const taken = new Set<string>();
  const addressOf = (target: Definition): string => {
    const { file } = target.node.resource;
    if (target === root) return "#";
    if (target.label !== undefined) return target.label;
    if (own && file !== own && file.name !== undefined && !file.isInFolder)
      return file.name.replace(/#$/, "") + pointerTo(pathTo(target.node));
    if (!names.has(target)) {
      const wanted = target.node.up
        ? String(target.node.key)
        : /([^/:]*?)(?:\.\w+)?#?$/.exec(file.name?.slice(-100) ?? "")?.[1] || "root";
      let name = wanted;
      while (taken.has(name)) name = budget.spendOn(`${name}${taken.size}`);
      names.set(target, name);
      taken.add(name);
    }
    return pointerTo(["$defs", names.get(target) ?? ""]);
  };
  const replace = (_key: string, value: unknown): unknown => {
    if (value instanceof Definition) return budget.spendOn(addressOf(value));
    if (keepsMetadata) budget.spend(4);
    return keepsMetadata && isRecord(value) && WRITTEN in value ? withMetadata(value) : value;
  };
  const bodyOf = ({ body, references }: Definition): string => {
    const text = JSON.stringify(body, keepsMetadata || references.length > 0 ? replace : undefined);
    budget.spend(text.length >> 2);
    return text;
  };
  const top = bodyOf(root);
  const definitions: string[] = [];
  for (const [definition, name] of names) definitions.push(`${JSON.stringify(name)}:${bodyOf(definition)}`);
  return definitions.length === 0 ? top : `${top.slice(0, -1)},"$defs":{${definitions.join()}}}`;
}

function pointerTo(path: readonly (string | number)[]): string {
  const escaped = (key: string | number): string =>
    String(key)
      .replaceAll("~", "~0")
      .replaceAll("/", "~1")
      .replace(/[^\w$~.\u0080-\uffff-]/g, encodeURIComponent);
  return path.length === 0 ? "" : `#/${path.map(escaped).join("/")}`;
}

/** Drops an unknown key that holds an object, since any references inside it would no longer resolve. */
function withMetadata(normalized: { readonly [WRITTEN]: unknown }): object {
  const kept = Object.entries(Object(normalized[WRITTEN])).filter(([key, value]) => {
    const keyword = KEYWORDS.get(key);
    return keyword
      ? keyword.shape === "metadata" || Object.hasOwn(normalized, key)
      : key.startsWith("x-") || !isRecord(value);
  });
  return Object.fromEntries([...kept, ...Object.entries(normalized)]);
}
