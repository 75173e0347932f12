// Finds what a manifest holds and its reader passes over: misspelt keys, and ports in the wrong place.
import type { Path } from "../../base/json.ts";
import { misspeltKeys, othersIn, type UnknownKey } from "../../base/unknown-keys.ts";
import { quote } from "../../base/words.ts";
import { catalogTypes } from "../../dialects/mecapy/catalog-types.ts";
import { declarationKeys } from "../../dialects/mecapy/declare.ts";
import type { Scope } from "../../scope/scope.ts";
import type { MapNode, YamlNode } from "../../text/yaml-tree.ts";
import { portKeys } from "../port-keys.ts";
import { SIDES, type Signature } from "../signature.ts";
import type { PlacedKey } from "./manifest.ts";
import { inYaml, isInBraces } from "./spelling.ts";

const TOP_KEYS = ["name", "package", "units", "types", "functions"];
const FUNCTION_KEYS = [...SIDES, "generics"];
/** The deepest that a port is looked for: under a key such as `package`, then `functions`, a function and a side. */
const DEEPEST_PORT = 5;
const STEPS_TO_FIND_PORTS = 2_000;
const TYPE_START = /^\s*(?:\{|(?:list|dict|[lL]iteral)\[|(\w+)\s*(?:\[|$))/;

export function unknownKeysIn(
  root: MapNode,
  functions: ReadonlyMap<string, Signature>,
  text: string,
  scope: Scope,
): PlacedKey[] {
  const { budget } = scope;
  const found = declarationKeys(mapAt(root, "types")?.value, ["types"], budget);
  const open: [MapNode | undefined, readonly string[], Path][] = [
    [root, TOP_KEYS, []],
    [mapAt(root, "package"), ["name"], ["package"]],
  ];
  const typesRead = new Set<YamlNode | undefined>();
  for (const [name, signature] of functions) {
    const declared = mapAt(mapAt(root, "functions"), name);
    open.push([declared, FUNCTION_KEYS, ["functions", name]]);
    for (const side of SIDES) {
      for (const [key, { node: port }] of mapAt(declared, side)?.entries ?? []) {
        if (port.kind !== "map") continue;
        typesRead.add(port.entries.get("type")?.node);
        const spell = (spelling: string): string => inYaml(spelling, isInBraces(port, text));
        const typed = { type: signature[side].get(key)?.type, spell };
        for (const unknown of portKeys(port.value, typed, ["functions", name, side, key], scope)) found.push(unknown);
      }
    }
  }
  for (const [node, known, path] of open)
    for (const unknown of node ? strayKeys(node, known, path, typesRead, scope) : []) found.push(unknown);
  return found.map((unknown) => ({
    ...unknown,
    offset: keyOffsetAt(root, unknown.path),
    within: unknown.path[0] === "functions" ? String(unknown.path[1]) : undefined,
  }));
}

/** For a mapping that allows any key: finds misspelt keys, and other keys that have ports under them. */
function strayKeys(
  node: MapNode,
  known: readonly string[],
  path: Path,
  typesRead: ReadonlySet<YamlNode | undefined>,
  scope: Scope,
): UnknownKey[] {
  const misspelt = misspeltKeys(node.value, known, path, scope.budget);
  const named = new Set(misspelt.map((unknown) => unknown.path.at(-1)));
  const holdsLostPorts = (key: string): boolean => {
    const below = named.has(key) ? undefined : mapAt(node, key);
    const types = below && scope.budget.attempt(STEPS_TO_FIND_PORTS, () => typesBelow(below, DEEPEST_PORT, scope));
    // A key may only hold YAML anchors, whose ports are read where they are used.
    return types !== undefined && types.length > 0 && !types.some((type) => typesRead.has(type));
  };
  const home = path[0] === "functions" ? "inputs or outputs" : "a function's inputs or outputs, under functions";
  const lost = othersIn(node.value, known, scope.budget)
    .filter(holdsLostPorts)
    .map((key) => ({
      path: [...path, key],
      message: `The key ${quote(key)} is not read, so the ports under it are lost`,
      hint: () => `Ports stand under ${home}: check this key's name and its indentation.`,
    }));
  const misplaced = path.length > 0 && mapAt(node, "units") ? [misplacedUnits(path)] : [];
  return [...misspelt, ...lost, ...misplaced];
}

function misplacedUnits(path: Path): UnknownKey {
  return {
    path: [...path, "units"],
    message: 'The key "units" is not read here, so the types keep their own units',
    hint: () => "Move it to the top of the manifest, where it applies to every function.",
  };
}

/** Each `type` below a node whose value looks like a MecaPy type. */
function typesBelow(node: MapNode, levels: number, scope: Scope): YamlNode[] {
  scope.budget.spend(1 + node.entries.size);
  const own = node.entries.get("type")?.node;
  if (own && readsLikeType(own, scope)) return [own];
  return (levels > 0 ? [...node.entries.values()] : []).flatMap(({ node: part }) =>
    part.kind === "map" ? typesBelow(part, levels - 1, scope) : [],
  );
}

function readsLikeType(node: YamlNode, scope: Scope): boolean {
  const [field] = node.kind === "map" ? node.entries.values() : [];
  if (field) return readsLikeType(field.node, scope);
  const [start, name] = (node.kind === "text" && TYPE_START.exec(node.value.slice(0, 200))) || [];
  return name === undefined ? start !== undefined : Boolean(catalogTypes.get(name) ?? scope.declared.get(name));
}

function mapAt(parent: MapNode | undefined, key: string): MapNode | undefined {
  const node = parent?.entries.get(key)?.node;
  return node?.kind === "map" ? node : undefined;
}

function keyOffsetAt(root: MapNode, path: Path): number {
  const parent = path.slice(0, -1).reduce<MapNode | undefined>((node, key) => mapAt(node, String(key)), root);
  return parent?.entries.get(String(path.at(-1)))?.keyOffset ?? root.offset;
}
