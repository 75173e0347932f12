// Reads a tool list of MCP, OpenAI or Anthropic into functions.

import { ErrorCollector } from "../../base/error-collector.ts";
import { type ErrorDetail, PortgaugeError } from "../../base/errors.ts";
import { asMap, isRecord, type Path } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { charged } from "../../base/problems.ts";
import { both } from "../../base/request.ts";
import { misspeltKeys, noteOn, type UnknownKey } from "../../base/unknown-keys.ts";
import { describeValue, listOf, quote } from "../../base/words.ts";
import { warningsOn } from "../../explain/warnings.ts";
import { TOOL_LIST } from "../../function-sources/table.ts";
import { INPUT_KEYS } from "../../function-sources/tool-signs.ts";
import type { Schema } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import { EVERY_KIND, OBJECT } from "../../sets/kinds.ts";
import { type Data, type Locator, withPlaces } from "../../text/data.ts";
import type { FunctionFile, FunctionWarning, SentFile } from "../function-file.ts";
import { scopeOfFile } from "../neighbours.ts";
import { NO_GENERICS, NO_PORTS, type Port, type Side, type Signature, untyped } from "../signature.ts";
import { type Located, listed, OUTPUT_KEYS, toolsIn } from "./list.ts";

interface ToolList {
  readonly functions: ReadonlyMap<string, Signature>;
  readonly listName: string | undefined;
  /** Where the tools stand. */
  readonly path: Path;
  /** Each `loc` leads into the list. A tool with one is not among `functions`. */
  readonly errors: readonly ErrorDetail[];
  readonly warnings: readonly FunctionWarning[];
  readonly placesOf: Locator | undefined;
}

type Whole = NonNullable<Signature["schemas"]>[Side];

const STEPS_PER_TOOL = 120;
const KNOWN_KEYS = [...INPUT_KEYS, ...OUTPUT_KEYS, "name", "description"];
const NO_PARAMETERS = { type: "object", properties: {} };

/** `scope` is JSON Schema's. */
export function readTools({ value, placesOf }: Data, loc: Path, scope: Scope): ToolList {
  const reader = new ToolReader(loc, scope);
  const collector = new ErrorCollector();
  let path: Path = [];
  let listName: string | undefined;
  collector.run(() => {
    const list = toolsIn(value, loc);
    path = list.path;
    listName = list.name;
    if (list.nextPage) reader.warnOfPages(list.nextPage);
    for (const entry of list.tools)
      collector.run(() => {
        const { prefix, tools } = reader.toolsOf(entry);
        for (const tool of tools) collector.run(() => reader.add(tool, prefix));
      });
  });
  return {
    functions: reader.functions,
    listName,
    path,
    placesOf,
    errors: withPlaces(collector.errors, (error) => error.loc.slice(loc.length), placesOf),
    warnings: withPlaces(reader.warnings, (warning) => warning.path, placesOf),
  };
}

/** For a request that uses a tool list, and so fails with its errors. */
export function readToolFile(file: SentFile, scope: Scope): FunctionFile {
  const { errors, warnings, ...list } = readTools(file.data(), file.loc, scopeOfFile(file, scope));
  if (errors.length > 0) throw new PortgaugeError(errors);
  // A node whose tool has no schema gets an error of its own.
  const relevant = warnings.filter(({ code }) => code !== "untyped_function");
  return {
    ...list,
    source: TOOL_LIST,
    name: null,
    warningsAbout: (wanted) => relevant.filter((one) => wanted(one.function)),
  };
}

class ToolReader {
  readonly functions = new Map<string, Signature>();
  readonly warnings: FunctionWarning[] = [];
  readonly #loc: Path;
  readonly #scope: Scope;

  constructor(loc: Path, scope: Scope) {
    this.#loc = loc;
    this.#scope = scope;
  }

  /** One entry of the list is one tool, or else OpenAI's namespace, whose tools are named `namespace/tool`. */
  toolsOf(entry: Located): { prefix: string; tools: Located[] } {
    const { value, path } = entry;
    if (!isRecord(value) || value.type !== "namespace") return { prefix: "", tools: [entry] };
    if (typeof value.name !== "string" || value.name === "")
      this.#refuse(
        value.name === undefined ? "missing" : "invalid",
        [...path, "name"],
        "A namespace needs a name, as text",
      );
    if (!Array.isArray(value.tools))
      this.#refuse(
        value.tools === undefined ? "missing" : "invalid",
        [...path, "tools"],
        `The namespace ${quote(value.name)} needs tools, an array`,
      );
    return { prefix: `${value.name}/`, tools: listed(value.tools, [...path, "tools"]) };
  }

  add({ value: outer, path: outerPath }: Located, prefix: string): void {
    const { budget } = this.#scope;
    budget.spend(STEPS_PER_TOOL);
    if (!isRecord(outer))
      this.#refuse("invalid", outerPath, `A tool is an object, but this is ${describeValue(outer)}`);
    if (outer.type === "namespace")
      this.#refuse("invalid", outerPath, "A namespace holds tools, and no further namespace");
    // OpenAI nests a tool under its type.
    const key = outer.type === "custom" && isRecord(outer.custom) ? "custom" : "function";
    const nested = outer[key];
    const [tool, path] = isRecord(nested) ? [nested, [...outerPath, key]] : [outer, outerPath];
    const isFunction = outer.type === "function";
    const misspelt = misspeltKeys(asMap(tool) ?? new Map(), KNOWN_KEYS, path, budget);
    const hasSchema = INPUT_KEYS.some((name) => isGiven(tool[name]));
    // A provider's own tool, such as a web search, has a type and no schema.
    const isBuiltIn = typeof outer.type === "string" && !isFunction && !hasSchema;
    if (isBuiltIn && tool.name === undefined) return;
    // A search that the client runs has a schema, and is called by its type.
    const written = outer.type === "tool_search" ? (tool.name ?? outer.type) : tool.name;
    const name = this.#name(written, prefix, [...path, "name"], misspelt);
    if (!hasSchema && !isFunction && !isBuiltIn)
      this.#refuse("missing", path, `The tool ${quote(name)} has no ${listOf(INPUT_KEYS)}`, misspelt);
    for (const unknown of misspelt) this.#warn(() => ({ ...noteOn(unknown), function: name }));
    this.functions.set(name, isBuiltIn ? this.#builtIn(name, path) : this.#signature(name, tool, path));
  }

  warnOfPages(path: Path): void {
    const message = "This is one page of the server's tools, and there are more";
    this.#warn(() => ({ code: "partial_list", path, message, hint: "Join the tools of every page in one list." }));
  }

  #name(written: unknown, prefix: string, path: Path, misspelt: readonly UnknownKey[]): string {
    if (written === undefined) return this.#refuse("missing", path, "A tool needs a name", misspelt);
    if (typeof written !== "string" || written === "")
      return this.#refuse(
        "invalid",
        path,
        `A tool's name must be text that is not empty, but is ${describeValue(written)}`,
      );
    const name = this.#scope.budget.spendOn(prefix + written).normalize();
    return this.functions.has(name) ? this.#refuse("invalid", path, `Two tools are named ${quote(name)}`) : name;
  }

  #builtIn(tool: string, path: Path): Signature {
    const message = `The tool ${quote(tool)} has no schema, so it cannot be a workflow node`;
    this.#warn(() => ({ code: "untyped_function", path, message, function: tool }));
    return untyped("json-schema", path);
  }

  #signature(name: string, tool: Record<string, unknown>, path: Path): Signature {
    const [inputs, outputs] = both(
      () => this.#whole(name, tool, INPUT_KEYS, path) ?? this.#read(NO_PARAMETERS, path),
      () => this.#whole(name, tool, OUTPUT_KEYS, path),
    );
    return {
      typed: true,
      dialect: "json-schema",
      source: TOOL_LIST,
      generics: NO_GENERICS,
      path,
      inputs: this.#ports(inputs),
      outputs: outputs && isOneResult(outputs.type) ? new Map([["result", outputs]]) : this.#ports(outputs),
      schemas: { inputs, outputs },
      ...(isRecord(tool.annotations) && { annotations: tool.annotations }),
    };
  }

  #whole(name: string, tool: Record<string, unknown>, keys: readonly string[], toolPath: Path): Whole {
    const [key, another] = keys.filter((one) => isGiven(tool[one]));
    if (key === undefined) return undefined;
    const [written, path] = [tool[key], [...toolPath, key]];
    if (another !== undefined)
      this.#refuse(
        "invalid",
        [...toolPath, another],
        `The tool ${quote(name)} has both ${key} and ${another}; keep one`,
      );
    if (!isRecord(written) && typeof written !== "boolean")
      this.#refuse(
        "invalid_schema",
        path,
        `${key} must be a JSON Schema, as an object, but is ${describeValue(written)}`,
      );
    const whole = this.#read(written, path);
    for (const warning of warningsOn(whole.type, `${key} of ${quote(name)}`))
      this.#warn(() => ({ ...warning, path: warning.file ? path : [...path, ...warning.path], function: name }));
    return whole;
  }

  #read(written: unknown, path: Path): NonNullable<Whole> {
    const type = this.#scope.read(written, [...this.#loc, ...path]);
    if (type.kind !== "schema") throw new Error("A tool list was read in another dialect than JSON Schema");
    return { type, description: null, required: true, path };
  }

  #ports(whole: Whole): ReadonlyMap<string, Port> {
    if (!whole) return NO_PORTS;
    const ports = new Map<string, Port>();
    for (const [written, field] of whole.type.parts.fields()) {
      const [name, path] = [this.#scope.budget.spendOn(written).normalize(), [...whole.path, ...field.path]];
      if (ports.has(name))
        this.#refuse("invalid", path, `Two properties are ${quote(name)}, in different Unicode forms`);
      ports.set(name, { ...field, path });
    }
    return ports;
  }

  #warn(word: () => Omit<FunctionWarning, "severity">): void {
    if (this.warnings.length <= LIMITS.problems)
      this.warnings.push(charged({ severity: "warning", ...word() }, this.#scope.budget));
  }

  #refuse(type: string, path: Path, msg: string, [misspelt]: readonly UnknownKey[] = []): never {
    const hint = misspelt && `${misspelt.message}.`;
    throw new PortgaugeError([{ loc: [...this.#loc, ...path], type, msg, ...(hint && { hint }) }]);
  }
}

/** Whether an output schema is for something else than an object. One that states no type is taken to be for an object. */
function isOneResult({ parts }: Schema): boolean {
  const { possible } = parts.kinds();
  if (possible === OBJECT || possible === 0 || possible === EVERY_KIND) return false;
  return (possible & OBJECT) === 0 || parts.fields().size === 0;
}

/** An SDK that writes every field gives null for a schema that is not there. */
function isGiven(schema: unknown): boolean {
  return schema !== undefined && schema !== null;
}
