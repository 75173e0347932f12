// The schemas of a request's `types`, each of which is opened when it is first needed.
import type { Budget } from "../../base/budget.ts";
import { type ErrorDetail, recover, refuse } from "../../base/errors.ts";
import { groupBy } from "../../base/groups.ts";
import type { Path } from "../../base/json.ts";
import { type OpenApiRules, openSchema } from "./document.ts";
import { addressOfFile, SchemaFile } from "./resources.ts";

type Written = ReadonlyMap<string, unknown>;

/** Names by address. A checker uses the same declarations in each of its calls, and works this out only once. */
const ADDRESSES = new WeakMap<Written, ReadonlyMap<string, readonly string[]>>();

export class DeclaredFiles {
  readonly #written: Written;
  readonly #locOf: (name: string) => Path;
  readonly #rules: OpenApiRules | undefined;
  readonly #budget: Budget;
  readonly #opened = new Map<string, SchemaFile | readonly ErrorDetail[]>();

  constructor(written: Written, locOf: (name: string) => Path, budget: Budget, rules?: OpenApiRules) {
    this.#written = written;
    this.#locOf = locOf;
    this.#rules = rules;
    this.#budget = budget;
  }

  get names(): string[] {
    this.#budget.spend(this.#written.size);
    return [...this.#written.keys()];
  }

  /** The file of one declaration, or its errors. */
  opened(name: string): SchemaFile | readonly ErrorDetail[] {
    const file = this.#opened.get(name) ?? this.#open(name, this.#locOf(name));
    this.#opened.set(name, file);
    return file;
  }

  /** One that cannot be opened takes any value, so that its errors are reported only once. */
  file(name: string): SchemaFile {
    const file = this.opened(name);
    return file instanceof SchemaFile ? file : new SchemaFile(openSchema(true, [], this.#budget), name, this.#budget);
  }

  /** The files that are declared under this address. */
  at(uri: string): SchemaFile[] | undefined {
    const names = ADDRESSES.get(this.#written) ?? groupBy(this.names, (name) => addressOfFile(name, this.#budget));
    ADDRESSES.set(this.#written, names);
    return names.get(uri)?.map((name) => this.file(name));
  }

  #open(name: string, loc: Path): SchemaFile | readonly ErrorDetail[] {
    try {
      if (name === "" || /#./s.test(name))
        refuse("invalid_declaration", loc, "A schema is declared under a URI or a file name, without a fragment");
      const document = openSchema(this.#written.get(name), loc, this.#budget);
      return new SchemaFile({ ...document, rules: this.#rules }, name, this.#budget);
    } catch (error) {
      return recover(error);
    }
  }
}
