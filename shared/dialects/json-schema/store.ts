// What the schemas of one request share: its declared files, their definitions and their compiled patterns.
import type { Budget } from "../../base/budget.ts";
import type { Path } from "../../base/json.ts";
import { nearMisses } from "../../base/suggest.ts";
import { Compiler } from "./compile.ts";
import { DeclaredFiles } from "./declared-files.ts";
import { KEYWORDS } from "./keywords.ts";
import type { Definition } from "./normalized.ts";
import { Patterns } from "./pattern.ts";
import { DynamicScope, Resolver } from "./references.ts";
import type { SchemaFile } from "./resources.ts";

/** The search is costly, and a schema with thousands of unknown keys rarely has a typo among them. */
const MOST_KEYS_SEARCHED = 500;

export class SchemaStore {
  readonly budget: Budget;
  readonly patterns: Patterns;
  readonly compiler: Compiler;
  /** Reads `nullable` strictly. It compiles only what a check of an ambiguous `nullable` reaches. */
  readonly strictCompiler: Compiler;
  readonly outermost = new DynamicScope();
  /** By file, and then by scope and place. */
  readonly #definitions = new WeakMap<SchemaFile, Map<string, Definition>>();
  readonly #meant = new Map<string, string | undefined>();
  #files: DeclaredFiles | undefined;
  #resolver: Resolver;

  /** A file that has neighbours of its own brings the `resolver` that finds them. */
  constructor(budget: Budget, resolver?: Resolver) {
    this.budget = budget;
    this.patterns = new Patterns(budget);
    this.compiler = new Compiler(this.patterns, budget, "intended");
    this.strictCompiler = new Compiler(this.patterns, budget, "strict");
    this.#resolver = resolver ?? new Resolver(new DeclaredFiles(new Map(), () => [], budget), budget);
  }

  get resolver(): Resolver {
    return this.#resolver;
  }

  /** Takes a request's `types`. Each of its declarations calls this, and only the first call counts. */
  declare(written: ReadonlyMap<string, unknown>, loc: Path): DeclaredFiles {
    if (!this.#files) {
      this.#files = new DeclaredFiles(written, (name) => [...loc, name], this.budget);
      this.#resolver = new Resolver(this.#files, this.budget);
    }
    return this.#files;
  }

  definitionsIn(file: SchemaFile): Map<string, Definition> {
    const definitions = this.#definitions.get(file) ?? new Map();
    this.#definitions.set(file, definitions);
    return definitions;
  }

  /** The keyword of which an unknown key is a near miss. */
  keywordLike(key: string): string | undefined {
    if (!this.#meant.has(key) && this.#meant.size < MOST_KEYS_SEARCHED) {
      const trimmed = key.trim();
      this.#meant.set(key, KEYWORDS.has(trimmed) ? trimmed : nearMisses(trimmed, KEYWORDS.keys(), this.budget)[0]);
    }
    return this.#meant.get(key);
  }
}
