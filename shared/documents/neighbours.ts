// The files that a document refers to: those that its request declares, and those in its folder.
import type { Budget } from "../base/budget.ts";
import { recover } from "../base/errors.ts";
import { admit } from "../base/growing-budget.ts";
import { asMap, type Path } from "../base/json.ts";
import { DOCUMENT_BYTES, LIMITS } from "../base/limits.ts";
import { quote } from "../base/words.ts";
import { DeclaredFiles } from "../dialects/json-schema/declared-files.ts";
import { documentOf, type OpenApiRules } from "../dialects/json-schema/document.ts";
import { percentDecoded, Resolver, type Unresolved } from "../dialects/json-schema/references.ts";
import { SchemaFile } from "../dialects/json-schema/resources.ts";
import { Scope } from "../scope/scope.ts";
import { openData } from "../text/data.ts";
import { decodeLines } from "../text/decode.ts";

/** Gives the bytes at a path below the folder, or why it cannot: the end of a sentence, such as "there is no such file". */
export type Folder = (path: string) => Uint8Array | string;

/** A file as the command sends it. No request from outside can hold one, so the library itself reads no disk. */
export class FileInFolder {
  readonly bytes: Uint8Array;
  /** Its own path in the folder, by which a neighbour may refer back to it. */
  readonly name: string;
  readonly folder: Folder;

  constructor(bytes: Uint8Array, name: string, folder: Folder) {
    this.bytes = bytes;
    this.name = name;
    this.folder = folder;
  }
}

/** Named schemas or files, as a request gives them. */
export interface DeclaredNeighbours {
  readonly written: ReadonlyMap<string, unknown>;
  readonly locOf: (name: string) => Path;
  /** Set if they are one file's own: the field that gives them, such as `old_types`. */
  readonly field?: string;
}

export interface Neighbours {
  /** Where the document itself stands in the request. */
  readonly loc: Path;
  readonly declared: DeclaredNeighbours | undefined;
  readonly home: FileInFolder | undefined;
}

/** Gives the rules of a file that is an OpenAPI document itself. */
type RulesOf = (value: unknown) => OpenApiRules | undefined;

const NO_DECLARATIONS: DeclaredNeighbours = { written: new Map(), locOf: () => [] };
const HAS_SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** `main` is the document itself, if it is read as one file. A neighbour is read by the rules of the file that names it. */
export function resolverFor(neighbours: Neighbours, budget: Budget, main?: SchemaFile, rulesOf?: RulesOf): Resolver {
  const { home, declared: { written, locOf, field = "types" } = NO_DECLARATIONS } = neighbours;
  const declared = new DeclaredFiles(written, locOf, budget, main?.document.rules);
  const folder = home && new FolderFiles(home, neighbours.loc, budget, main, rulesOf);
  const broken = (name: string): Unresolved | undefined => {
    const file = declared.opened(name);
    return file instanceof SchemaFile ? undefined : unreadable(name, file[0]?.msg ?? "");
  };
  const open = (address: string, from: SchemaFile): SchemaFile | Unresolved =>
    folder?.open(address, from) ??
    lacking(
      `No schema here has the address ${quote(address)}`,
      `Nothing is fetched: give it in ${field}, under that name.`,
    );
  return new Resolver(declared, budget, { open, broken });
}

/** The scope in which a file's schemas are read. One with neighbours of its own shares no definition with another file. */
export function scopeOfFile(neighbours: Neighbours, scope: Scope): Scope {
  const { dialect, declared, budget } = scope;
  const hasOwn = neighbours.home !== undefined || neighbours.declared?.field !== undefined;
  const own = hasOwn ? dialect.resolvingBy?.(resolverFor(neighbours, budget)) : undefined;
  return own ? new Scope(own, declared, budget) : scope;
}

/** A request's `types` as neighbours. */
export function declaredIn(types: unknown): DeclaredNeighbours | undefined {
  const written = asMap(types);
  return written && { written, locOf: (name) => ["body", "types", name] };
}

class FolderFiles {
  readonly #home: FileInFolder;
  readonly #loc: Path;
  readonly #budget: Budget;
  readonly #rulesOf: RulesOf | undefined;
  readonly #opened = new Map<string, SchemaFile | Unresolved>();
  #bytes = 0;

  constructor(home: FileInFolder, loc: Path, budget: Budget, main: SchemaFile | undefined, rulesOf?: RulesOf) {
    this.#home = home;
    this.#loc = loc;
    this.#budget = budget;
    this.#rulesOf = rulesOf;
    if (main) this.#opened.set(home.name.normalize(), main);
  }

  open(address: string, from: SchemaFile): SchemaFile | Unresolved {
    if (HAS_SCHEME.test(address))
      return lacking(
        `${quote(address)} is a URL, and nothing is fetched`,
        "Save the file in this one's folder, and refer to it by its path.",
      );
    const name = pathFrom(from.name ?? "", address);
    if (name === undefined)
      return lacking(
        `${quote(address)} lies outside the folder of ${quote(this.#home.name)}, so it is not read`,
        "Move it into that folder or below, or bundle the files into one.",
      );
    const file = this.#opened.get(name) ?? this.#read(name, from);
    this.#opened.set(name, file);
    return file;
  }

  #read(name: string, from: SchemaFile): SchemaFile | Unresolved {
    if (this.#opened.size > LIMITS.files) return unreadable(name, `the limit is ${LIMITS.files} files`, "limit");
    const bytes = this.#home.folder(name);
    if (typeof bytes === "string") return unreadable(name, bytes);
    this.#bytes += bytes.length;
    if (this.#bytes > DOCUMENT_BYTES)
      return unreadable(
        name,
        `with it the referenced files pass the limit of ${DOCUMENT_BYTES / 2 ** 20} MiB`,
        "limit",
      );
    admit(this.#budget, bytes);
    try {
      const data = openData(decodeLines(bytes), this.#loc, this.#budget);
      if (data.value === undefined) return unreadable(name, "it is empty");
      const rules = this.#rulesOf?.(data.value) ?? from.document.rules;
      const document = documentOf(data, this.#loc, DOCUMENT_BYTES, this.#budget);
      return Object.assign(new SchemaFile({ ...document, rules }, name, this.#budget), { isInFolder: true });
    } catch (error) {
      return unreadable(name, recover(error)[0]?.msg ?? "");
    }
  }
}

/** The path in the folder to which `address` leads from the file at `base`. Gives `undefined` if it leaves the folder. */
function pathFrom(base: string, address: string): string | undefined {
  const steps = percentDecoded(address).normalize().split(/[/\\]/);
  if (steps[0] === "") return undefined;
  const path = base.split("/").slice(0, -1);
  for (const step of steps) {
    if (step === ".." && path.pop() === undefined) return undefined;
    if (step !== ".." && step !== "." && step !== "") path.push(step);
  }
  return path.join("/");
}

function unreadable(name: string, cause: string, type: Unresolved["type"] = "unknown_type"): Unresolved {
  return { type, msg: `Cannot read the file ${quote(name)}: ${cause}`, hint: undefined };
}

function lacking(msg: string, hint: string): Unresolved {
  return { type: "unknown_type", msg, hint };
}
