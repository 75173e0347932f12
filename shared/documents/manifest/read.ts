// Reads a mecapy.yml, and records every problem with its types.

import { type ErrorDetail, recover } from "../../base/errors.ts";
import { flagOf, type Path } from "../../base/json.ts";
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { listOf, quote } from "../../base/words.ts";
import { declarationsAgree } from "../../dialects/mecapy/declare.ts";
import { isAnyObject } from "../../dialects/mecapy/model.ts";
import { insteadOf } from "../../function-sources/detect.ts";
import { MANIFEST } from "../../function-sources/table.ts";
import { partsOf, type Type } from "../../model/type.ts";
import type { Declarations } from "../../scope/request-fields.ts";
import { Scope } from "../../scope/scope.ts";
import type { Names } from "../../syntax/parse-state.ts";
import { yamlLocator } from "../../text/data.ts";
import { type DocumentProblems, offsetInSource } from "../../text/places.ts";
import { jsonObjectOf } from "../../text/yaml-json.ts";
import { type Entry, locate, type MapNode, readYaml, type TextNode, type YamlNode } from "../../text/yaml-tree.ts";
import { GenericNames } from "../generics.ts";
import { NO_GENERICS, type Port, SIDES, type Side, type Signature, untyped } from "../signature.ts";
import type { Manifest } from "./manifest.ts";
import { dialectInUnits, type PackageUnits, readUnits, spelledOut } from "./package-units.ts";
import { corrected, inYaml, isInBraces } from "./spelling.ts";
import { type UndeclaredUnit, undeclaredUnits } from "./undeclared-units.ts";
import { unitsLineFor } from "./units-line.ts";
import { unknownKeysIn } from "./unread.ts";

const EMPTY: Manifest = {
  placesOf: () => [],
  name: null,
  functions: new Map(),
  declared: new Map(),
  declarations: {},
  unknownKeys: [],
};
const STEPS_PER_PORT = 30;

/** Looking for units in descriptions is most of the work, and gives only warnings. `warnsOfUnits` asks for it. */
export function readManifest(
  problems: DocumentProblems,
  scope: Scope,
  { warnsOfUnits }: { warnsOfUnits: boolean },
): Manifest {
  const root = readYaml(problems, scope.budget);
  if (root?.kind === "map") return new ManifestReader(problems, scope, warnsOfUnits).manifest(root);
  const found =
    root?.kind === "null" ? "this file is empty" : `this file holds ${root?.kind === "list" ? "a list" : "plain text"}`;
  if (root)
    problems.error(root.offset, {
      code: "invalid_manifest",
      message: `A manifest is a mapping with name and functions, but ${found}`,
    });
  return EMPTY;
}

class ManifestReader {
  readonly #problems: DocumentProblems;
  readonly #warnsOfUnits: boolean;
  #scope: Scope;
  #units: PackageUnits = new Map();
  /** They are reported last, since their hints depend on one another. */
  readonly #undeclared: (UndeclaredUnit & { readonly path: Path })[] = [];

  constructor(problems: DocumentProblems, scope: Scope, warnsOfUnits: boolean) {
    this.#warnsOfUnits = warnsOfUnits;
    this.#problems = problems;
    this.#scope = scope;
  }

  manifest(root: MapNode): Manifest {
    const name = this.#text(root, "name", []) ?? this.#text(root.entries.get("package")?.node, "name", ["package"]);
    this.#adoptUnits(root);
    const types = this.#declare(root);
    const listed = this.#mapping(root, "functions", []);
    const entry = root.entries.get("functions");
    if (!entry || entry.node.kind === "null" || listed?.entries.size === 0) {
      this.#invalid(
        entry?.keyOffset ?? root.offset,
        ["functions"],
        `A manifest needs at least one function under functions${entry ? "" : this.#insteadOfManifest(root)}`,
        this.#misspelt(root, "functions"),
      );
    }
    const functions = new Map<string, Signature>();
    for (const [key, declared] of listed?.entries ?? []) functions.set(key, this.#function(key, declared));
    this.#warnOfUnits();
    const unknownKeys = unknownKeysIn(root, functions, this.#problems.text, this.#scope);
    const placesOf = yamlLocator(root, this.#problems.text, this.#scope.budget);
    return { name: name?.value ?? null, functions, ...types, unknownKeys, placesOf };
  }

  /** Says if the file seems to be of another kind. A file that is too large to look through gets no such remark. */
  #insteadOfManifest(root: MapNode): string {
    const { budget } = this.#scope;
    return budget.attempt(budget.left / 8, () => insteadOf(MANIFEST, jsonObjectOf(root, budget))) ?? "";
  }

  #adoptUnits(root: MapNode): void {
    const { dialect, declared, budget } = this.#scope;
    const types = root.entries.get("types")?.node;
    this.#units = readUnits(
      this.#mapping(root, "units", []),
      types?.kind === "map" ? types : undefined,
      this.#problems,
      budget,
    );
    if (this.#units.size > 0) this.#scope = new Scope(dialectInUnits(dialect, this.#units, budget), declared, budget);
  }

  #warnOfUnits(): void {
    const lineFor = unitsLineFor(this.#undeclared, this.#units);
    for (const warning of this.#undeclared) {
      const { offset, path, message, hint } = warning;
      this.#problems.warning(offset, { code: "undeclared_unit", path, message, hint: hint + lineFor(warning) });
    }
  }

  #declare(root: MapNode): Pick<Manifest, "declared" | "declarations"> {
    const node = this.#mapping(root, "types", []);
    if (!node) return { declared: EMPTY.declared, declarations: {} };
    const entry = { keyOffset: node.offset, node };
    const inherited = this.#scope.declared;
    const { scope, errors } = this.#scope.extend(node.value, []);
    this.#scope = scope;
    this.#typeErrors(errors, entry, ["types"]);
    const declared = new Map([...scope.declared].filter(([name]) => node.entries.has(name)));
    for (const [name, type] of errors.length === 0 ? declared : []) {
      const earlier = inherited.get(name);
      if (!earlier || declarationsAgree(earlier, type, scope.budget)) continue;
      this.#typeErrors(
        [{ loc: [name], type: "invalid_declaration", msg: `${name} is declared differently in the request's types` }],
        entry,
        ["types"],
      );
    }
    return { declared, declarations: errors.length === 0 ? this.#standalone(this.#plain(node)) : {} };
  }

  #standalone(declarations: Declarations): Declarations {
    const { dialect, declared, budget } = this.#scope;
    if (this.#units.size === 0) return declarations;
    return Object.fromEntries(
      Object.entries(declarations).map(([name, body]) => [name, spelledOut(body, dialect.grammar, declared, budget)]),
    );
  }

  #plain(node: MapNode): Declarations {
    const entries = [...node.entries].flatMap(([key, { node: part }]): [string, unknown][] => {
      this.#scope.budget.spend(4 + ((key.length + (part.kind === "text" ? part.value.length : 0)) >> 1));
      return part.kind === "list" ? [] : [[key, part.kind === "map" ? this.#plain(part) : part.value]];
    });
    return Object.fromEntries(entries);
  }

  #function(name: string, { keyOffset, node }: Entry): Signature {
    const path = ["functions", name];
    this.#scope.budget.spend(STEPS_PER_PORT);
    if (node.kind !== "map") {
      this.#invalid(keyOffset, path, `The function ${quote(name)} must be a mapping, with handler, inputs and outputs`);
      return untyped("mecapy", path);
    }
    if (SIDES.every((side) => (node.entries.get(side)?.node.kind ?? "null") === "null")) {
      const hint = "Declare its inputs and outputs.";
      const message = `The function ${quote(name)} has neither inputs nor outputs, so it cannot be a workflow node`;
      this.#problems.warning(keyOffset, { code: "untyped_function", path, message, hint });
      return untyped("mecapy", path);
    }
    const names = new GenericNames(this.#mapping(node, "generics", path)?.value, this.#scope, ["generics"]);
    this.#typeErrors(names.errors, { keyOffset, node }, path);
    const [inputs, outputs] = [this.#ports(node, "inputs", names, path), this.#ports(node, "outputs", names, path)];
    let generics = NO_GENERICS;
    try {
      // An input that could not be read may be the one that binds a name.
      const written = node.entries.get("inputs")?.node;
      if (written?.kind !== "map" || inputs.size === written.entries.size)
        generics = names.genericsOf({ inputs, outputs }, (port) => port.path.slice(path.length));
    } catch (error) {
      this.#typeErrors(recover(error), { keyOffset, node }, path);
    }
    return { typed: true, dialect: "mecapy", source: MANIFEST, inputs, outputs, generics, path };
  }

  #ports(parent: MapNode, side: Side, names: Names, path: Path): Map<string, Port> {
    const ports = new Map<string, Port>();
    const listed = this.#mapping(parent, side, path);
    for (const [name, entry] of listed?.entries ?? []) {
      this.#scope.budget.spend(STEPS_PER_PORT + (name.length >> 1));
      const { node } = entry;
      const written = node.kind === "map" ? node.entries.get("type") : undefined;
      const at = [...path, side, name];
      const port = this.#port(name, node, written, side, names, at);
      if (!written || written.node.kind === "null")
        this.#invalid(entry.keyOffset, at, `The port ${quote(name)} has no type`, this.#howToType(node, listed));
      if (port) ports.set(name, port);
    }
    return ports;
  }

  #howToType(port: YamlNode, ports: MapNode | undefined): string | undefined {
    if (port.kind === "map")
      return (
        this.#misspelt(port, "type") ?? 'Add a line such as "type: Float". The fields of a struct go under "type:".'
      );
    const meant = (port.kind === "text" && corrected(port.value, this.#scope)) || "Float";
    return ports && isInBraces(ports, this.#problems.text)
      ? `Write {type: ${inYaml(meant, true)}} after it.`
      : `Write "type: ${inYaml(meant, false)}" on a line under it.`;
  }

  #port(
    name: string,
    node: YamlNode,
    written: Entry | undefined,
    side: Side,
    names: Names,
    path: Path,
  ): Port | undefined {
    const description = this.#text(node, "description", path);
    const required = this.#required(node, path);
    if (node.kind !== "map" || !written || written.node.kind === "null") return undefined;
    const typePath = [...path, "type"];
    const type = this.#type(written, names, typePath, isInBraces(node, this.#problems.text));
    if (!type) return undefined;
    if (side === "outputs") this.#checkOutput(type, written, required ? undefined : node.entries.get("required"), path);
    if (description && this.#warnsOfUnits) this.#checkUnits(name, type, node, description, path);
    return { type, description: description?.value ?? null, required, path: typePath, entryPath: path };
  }

  #checkUnits(name: string, type: Type, port: MapNode, description: TextNode, path: Path): void {
    const { text } = this.#problems;
    const described = { name, type, description: description.value, inBraces: isInBraces(port, text) };
    for (const { offset, ...note } of undeclaredUnits(described, this.#scope)) {
      this.#scope.budget.spend(offset >> 1);
      const at = offsetInSource(text, description.valueOffset, description.value, offset);
      this.#undeclared.push({ ...note, offset: at, path });
    }
  }

  #type(written: Entry, names: Names, path: Path, inBraces: boolean): Type | undefined {
    try {
      return this.#scope.read(written.node.value, [], names);
    } catch (error) {
      return void this.#typeErrors(recover(error), written, path, inBraces);
    }
  }

  #typeErrors(errors: readonly ErrorDetail[], written: Entry, path: Path, inBraces = false): void {
    const isUnquoted = inBraces && written.node.kind === "text" && written.node.bare;
    for (const { loc, offset, type, msg, suggestions = [], hint: own } of errors) {
      this.#scope.budget.spend((offset ?? 0) >> 1);
      const offered =
        type === "syntax" ? suggestions.map((whole) => (isUnquoted ? inYaml(whole, true) : whole)) : suggestions;
      const hint = own ?? (type === "unknown_type" ? didYouMean(offered) : offered[0] && `Write ${listOf(offered)}.`);
      const note = {
        code: type === "invalid" ? "invalid_manifest" : type,
        path: [...path, ...loc],
        message: msg.replace(/; did you mean .*\?$/, ""),
        hint,
      };
      this.#problems.error(locate(written, loc, offset, this.#problems.text), note);
    }
  }

  #checkOutput(type: Type, written: Entry, optional: Entry | undefined, path: Path): void {
    const inside = this.#objectWithin(type);
    if (inside) {
      const offset = textAt(written.node, inside)?.search(/\bObject\b(?!\s*:)/) ?? -1;
      const note = {
        code: "object_output",
        path,
        message: "An output cannot hold Object, because nothing could be checked against it",
      };
      this.#problems.error(locate(written, inside, Math.max(offset, 0), this.#problems.text), {
        ...note,
        hint: "List its fields, as in {d: Length}.",
      });
    }
    const { kind } = (type.kind === "variable" && type.constraint) || type;
    if (optional && kind !== "file" && kind !== "any") {
      this.#problems.error(optional.node.offset, {
        code: "optional_output",
        path,
        message: "Only a File output may be optional",
        hint: "Remove required: false.",
      });
    }
  }

  /** The fields that lead to an `Object`, if there is one. */
  #objectWithin(type: Type): string[] | undefined {
    this.#scope.budget.spend(2);
    if (type.label !== undefined && isAnyObject(type)) return [];
    if (type.kind === "variable") return undefined;
    const names = type.kind === "struct" ? type.fields.keys() : [];
    for (const [index, part] of partsOf(type).entries()) {
      const below = this.#objectWithin(part);
      if (below) return [...names.slice(index, index + 1), ...below];
    }
    return undefined;
  }

  #required(port: YamlNode, path: Path): boolean {
    const node = port.kind === "map" ? port.entries.get("required")?.node : undefined;
    if (!node || node.kind === "null") return true;
    const flag = flagOf(node.value);
    if (flag === undefined)
      this.#invalid(node.offset, [...path, "required"], "required must be true or false, or yes or no");
    return flag ?? true;
  }

  #text(parent: YamlNode | undefined, key: string, path: Path): TextNode | undefined {
    const node = parent?.kind === "map" ? parent.entries.get(key)?.node : undefined;
    if (node?.kind === "text") return node;
    if (node && node.kind !== "null")
      this.#invalid(node.offset, [...path, key], `${key} must be text`, "Put it in quotes.");
    return undefined;
  }

  #mapping(parent: MapNode, key: string, path: Path): MapNode | undefined {
    const node = parent.entries.get(key)?.node;
    if (node?.kind === "map") return node;
    const hint = node?.kind === "list" ? 'Write "name:" for each, without a dash.' : undefined;
    if (node && node.kind !== "null")
      this.#invalid(node.offset, [...path, key], `${key} must be a mapping of names`, hint);
    return undefined;
  }

  #misspelt(node: MapNode, key: string): string | undefined {
    const [typo] = nearMisses(key, node.entries.keys(), this.#scope.budget);
    return typo && `Is ${quote(typo)} meant to be ${key}?`;
  }

  #invalid(offset: number, path: Path, message: string, hint?: string): void {
    this.#problems.error(offset, { code: "invalid_manifest", path, message, hint });
  }
}

function textAt(node: YamlNode, path: readonly string[]): string | undefined {
  const part = node.kind === "map" ? node.entries.get(path[0] ?? "")?.node : undefined;
  return part ? textAt(part, path.slice(1)) : node.kind === "text" ? node.value : undefined;
}
