// Finds where a schema's text speaks of a place in its values, so that a verdict's problems can be marked there.
import type { Path } from "../../../shared/index.ts";
import { isRecord, offsetsInJson, placesInAnyOrder } from "../../../shared/internal.ts";
import { jsonIn } from "../lib/json.ts";

interface Subschema {
  readonly path: Path;
  readonly schema: unknown;
}

/** A place that the schema says nothing of is at the nearest one around it. Text that is not JSON has no places. */
export function placesInSchema(text: string, valuePaths: readonly Path[]): { line: number; column: number }[] {
  const root = { path: [], schema: jsonIn(text) };
  if (root.schema === undefined) return [];
  const paths = valuePaths.map((valuePath) => {
    let found: Subschema = root;
    for (const key of valuePath) {
      const part = partOf(applyingWith(found, root), key);
      if (!part) break;
      found = part;
    }
    return found.path;
  });
  // A field's name is a better thing to mark than the brace after it.
  const atName = (offset: number): number =>
    offset -
    (/"(?:[^"\\]|\\.)*"\s*:\s*$/.exec(
      text.slice(Math.max(0, offset - 200), offset).replace(/^.*[{,](?=\s*")/s, ""),
    )?.[0].length ?? 0);
  return placesInAnyOrder(text, offsetsInJson(text, paths).map(atName));
}

function inside({ path, schema }: Subschema, ...keys: Path): Subschema[] {
  const part = keys.reduce(
    (holder: unknown, key) => (Object.hasOwn(Object(holder), key) ? Object(holder)[key] : undefined),
    schema,
  );
  return part === undefined ? [] : [{ path: [...path, ...keys], schema: part }];
}

/** The subschema, and those that apply to the same value through references, unions and conditions. */
function applyingWith(start: Subschema, root: Subschema): Subschema[] {
  const found = new Map([[start.schema, start]]);
  for (const one of found.values()) {
    if (!isRecord(one.schema)) continue;
    const { $ref } = one.schema;
    const pointer = typeof $ref === "string" && $ref.startsWith("#") ? $ref.split("/").slice(1) : undefined;
    const members = ["allOf", "anyOf", "oneOf"].flatMap((list) =>
      inside(one, list).flatMap((all) => Object.keys(Object(all.schema)).flatMap((index) => inside(all, index))),
    );
    const referred = pointer
      ? inside(root, ...pointer.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")))
      : [];
    for (const next of [...referred, ...members, ...inside(one, "then"), ...inside(one, "else")])
      if (!found.has(next.schema)) found.set(next.schema, next);
  }
  return [...found.values()];
}

function partOf(holders: readonly Subschema[], key: string | number): Subschema | undefined {
  const named: Path[] =
    typeof key === "number" ? [["prefixItems", key], ["items", key], ["items"]] : [["properties", key]];
  const ways = [
    ...named,
    ...(key === "*" ? [["items"]] : []),
    ...(typeof key === "string" ? [["additionalProperties"]] : []),
  ];
  return ways.flatMap((keys) => holders.flatMap((holder) => inside(holder, ...keys)))[0];
}
