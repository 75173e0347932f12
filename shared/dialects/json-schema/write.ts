// Writes a schema that was read as 2020-12, with what it refers to under `$defs`.
import type { Budget } from "../../base/budget.ts";
import { isRecord, type JsonObject } from "../../base/json.ts";
import { KEYWORDS } from "./keywords.ts";
import { Definition, WRITTEN } from "./plain.ts";
import { pathTo, type SchemaFile } from "./resources.ts";

/** Compact, and without annotations. A declared schema is named, as a declared type is in any dialect. */
export function textOf(root: Definition, budget: Budget): string {
  const { file } = root.spot.resource;
  // Its dynamic anchors may change what a declared schema means, which a name would not show.
  const isDynamic = file.mentions("$dynamicAnchor") || file.mentions("$recursiveAnchor");
  return root.references.length === 0
    ? JSON.stringify(root.body)
    : write(root, isDynamic ? undefined : file, false, budget);
}

/** With its annotations, and complete in itself. */
export function bundleOf(root: Definition, budget: Budget): JsonObject {
  const schema: JsonObject | boolean = JSON.parse(write(root, undefined, true, budget));
  return typeof schema === "object" ? schema : schema ? {} : { not: {} };
}

/** With `own`, the schemas of other files are left where they are. */
function write(root: Definition, own: SchemaFile | undefined, annotates: boolean, budget: Budget): string {
  const names = new Map<Definition, string>();
  const taken = new Set<string>();
  const addressOf = (target: Definition): string => {
    const { file } = target.spot.resource;
    if (target === root) return "#";
    if (own && file !== own && file.name !== undefined)
      return file.name.replace(/#$/, "") + pointerTo(pathTo(target.spot));
    if (!names.has(target)) {
      const wanted = target.spot.up
        ? String(target.spot.key)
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
    if (annotates) budget.spend(4);
    return annotates && isRecord(value) && WRITTEN in value ? withAnnotations(value) : value;
  };
  const bodyOf = ({ body, references }: Definition): string => {
    const text = JSON.stringify(body, annotates || references.length > 0 ? replace : undefined);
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

/** An unknown key that holds an object may hold references, which would no longer lead anywhere. */
function withAnnotations(plain: { readonly [WRITTEN]: unknown }): object {
  const kept = Object.entries(Object(plain[WRITTEN])).filter(([key, value]) => {
    const keyword = KEYWORDS.get(key);
    return keyword
      ? keyword.shape === "annotation" || Object.hasOwn(plain, key)
      : key.startsWith("x-") || !isRecord(value);
  });
  return Object.fromEntries([...kept, ...Object.entries(plain)]);
}
