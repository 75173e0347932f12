// Reads a function's generic names: those under `generics` or, in xelf, the variables in its ports.
import { type ErrorDetail, ifReadable, PortgaugeError, recover, refuse } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { isIdentifier, quote } from "../base/words.ts";
import { variablesIn } from "../model/rewrite.ts";
import type { Type, Variable } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Names } from "../syntax/parse-state.ts";
import { type Generic, NO_GENERICS, type Port, type Ports } from "./signature.ts";

const LONGEST_NAME = 128;
const STEPS_PER_NAME = 30;

/** All the names that a function's ports may use: its generic names, and the declared types. */
export class GenericNames implements Names {
  /** Each `loc` is below that of `generics`. */
  readonly errors: ErrorDetail[] = [];
  readonly #variables = new Map<string, Variable>();
  readonly #scope: Scope;
  readonly #loc: Path;
  #lastId = 0;

  constructor(written: ReadonlyMap<string, unknown> | undefined, scope: Scope, loc: Path) {
    this.#scope = scope;
    this.#loc = loc;
    if (!written?.size) return;
    if (scope.dialect.name === "xelf")
      refuse("invalid_declaration", loc, "xelf takes no generics: write @1 in the ports");
    scope.budget.spend(STEPS_PER_NAME * written.size);
    for (const key of written.keys()) this.#declare(key.normalize(), undefined);
    for (const [key, bound] of written) {
      try {
        this.#checkName(key.normalize(), [...loc, key]);
        if (bound !== null && bound !== undefined) this.#declare(key.normalize(), this.#bound(bound, [...loc, key]));
      } catch (error) {
        this.errors.push(...recover(error));
      }
    }
  }

  get size(): number {
    return this.#variables.size + this.#scope.declared.size;
  }

  get(name: string): Type | undefined {
    return this.#variables.get(name) ?? this.#scope.declared.get(name);
  }

  *keys(): Iterable<string> {
    yield* this.#variables.keys();
    yield* this.#scope.declared.keys();
  }

  /** Throws if an output uses a name that no input can bind. `locOf` places a port's type. */
  genericsOf({ inputs, outputs }: Ports, locOf: (port: Port) => Path): ReadonlyMap<number, Generic> {
    const { dialect, budget } = this.#scope;
    if (this.#variables.size === 0 && dialect.name !== "xelf") return NO_GENERICS;
    // A bare `@` has the id 0 and is no name, since nothing else can refer to it.
    const usedIn = ({ type }: Port): Variable[] => variablesIn(type, budget).filter(({ id }) => id > 0);
    const given = [...inputs.values()].flatMap(usedIn);
    const bindable = new Set(given.map(({ id }) => id));
    const all = [...this.#variables.values(), ...given];
    const errors: ErrorDetail[] = [];
    for (const port of outputs.values()) {
      for (const variable of usedIn(port)) {
        all.push(variable);
        if (bindable.has(variable.id)) continue;
        bindable.add(variable.id);
        errors.push({
          loc: variable.label === undefined ? locOf(port) : [...this.#loc, variable.label],
          type: "invalid_declaration",
          msg: `Only outputs use ${nameOf(variable)}, so no edge can give it a type`,
          hint: "Use it in an input, or write the type that the output gives.",
        });
      }
    }
    if (errors.length > 0) throw new PortgaugeError(errors);
    return new Map(
      Array.from(
        groupBy(new Set(all), ({ id }) => id),
        ([id, uses]) => [id, { name: nameOf(uses[0]), bounds: uses.flatMap(({ constraint }) => constraint ?? []) }],
      ),
    );
  }

  #declare(label: string, constraint: Type | undefined): void {
    const id = this.#variables.get(label)?.id ?? ++this.#lastId;
    this.#variables.set(label, { kind: "variable", id, label, constraint });
  }

  #checkName(name: string, loc: Path): void {
    if (!isIdentifier(name) || name.length > LONGEST_NAME)
      refuse(
        "invalid_declaration",
        loc,
        `${quote(name)} cannot be a generic name: use one word of up to ${LONGEST_NAME} letters, digits and underscores`,
      );
    if (this.#scope.declared.has(name) || !this.#isFree(name)) {
      this.#variables.delete(name);
      refuse("invalid_declaration", loc, `The generic name ${name} would hide the type ${name}; choose another name`);
    }
  }

  /** False for a name that the dialect already reads as its own type or keyword. */
  #isFree(name: string): boolean {
    // A schema's keywords are its keys, so no word that a `$ref` holds can be taken for one.
    if (this.#scope.dialect.name === "json-schema") return true;
    return ifReadable(() => this.#scope.read(name, [], this))?.kind === "variable";
  }

  #bound(written: unknown, loc: Path): Type {
    const bound = this.#scope.read(written, loc, this);
    const [inner] = variablesIn(bound, this.#scope.budget);
    return inner
      ? refuse("invalid_declaration", loc, `A bound cannot use a generic name, as this does ${nameOf(inner)}`)
      : bound;
  }
}

function nameOf({ id, label }: Variable): string {
  return label ?? `@${id}`;
}
