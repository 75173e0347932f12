// Compares the ports of two versions of one function.
import type { Path } from "../base/json.ts";
import { listOf, quote, shorten } from "../base/words.ts";
import { mustBeFed, type Port, type Side, type Signature } from "../documents/signature.ts";
import { variablesIn } from "../model/rewrite.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { GraphScopes } from "../workflow/scopes.ts";
import type { Found } from "./change.ts";
import { swapChanges } from "./descriptions.ts";
import { GenericCall } from "./generics.ts";
import { type NameChanges, nameChanges, renamedTo } from "./names.ts";
import { harmless, type Judged, judgeChange } from "./types.ts";
import { wholeSchemaChanges } from "./whole-schemas.ts";
import { SIDE_WORDS } from "./words.ts";

const NEW_LOC = ["body", "new"];
const STEPS_PER_PORT = 20;

export class PortChanges {
  readonly #name: string;
  readonly #old: Signature;
  readonly #next: Signature;
  readonly #scopes: GraphScopes;
  readonly #scope: Scope;
  readonly #call: GenericCall;

  constructor(name: string, old: Signature, next: Signature, scopes: GraphScopes) {
    this.#name = name;
    this.#old = old;
    this.#next = next;
    this.#scopes = scopes;
    this.#scope = scopes.of();
    this.#call = new GenericCall(old, next, scopes);
  }

  on(side: Side): Found[] {
    const [old, next] = [this.#old.schemas?.[side], this.#next.schemas?.[side]];
    const ofPorts = [...this.#ofPorts(side)];
    // An output that is no object is one port, which then says all.
    if (old && next && isOnePort(this.#old, side) && isOnePort(this.#next, side)) return ofPorts;
    if (old && next) return wholeSchemaChanges({ name: this.#name, side, old, next, ofPorts }, this.#scopes);
    // A whole schema that came or went is reported only if no added or removed port shows it already.
    if (!(old ?? next) || ofPorts.length > 0 || !this.#old.typed || !this.#next.typed) return ofPorts;
    return [
      {
        level: old ? "breaking" : "compatible",
        code: "type_changed",
        function: this.#name,
        side: SIDE_WORDS[side],
        message: `The ${SIDE_WORDS[side]} schema of ${quote(this.#name)} is ${old ? "gone" : "new"}`,
        at: next?.path ?? this.#next.path,
      },
    ];
  }

  *#ofPorts(side: Side): Iterable<Found> {
    const [old, next] = [this.#old[side], this.#next[side]];
    const names = nameChanges(old, next);
    for (const [name, port] of old) if (!next.has(name)) yield this.#removed(side, name, port, names);
    for (const [name, port] of next) {
      this.#scopes.budget.spend(STEPS_PER_PORT);
      const before = old.get(name);
      if (before) yield* this.#kept(side, name, before, port);
      else yield this.#added(side, name, port);
    }
  }

  #removed(side: Side, name: string, { type }: Port, names: NameChanges): Found {
    const isTwin = (added: string): boolean => {
      const other = this.#next[side].get(added);
      return other !== undefined && this.#scope.print(other.type) === this.#scope.print(type);
    };
    const meant = renamedTo(name, names, isTwin, this.#scopes.budget);
    const place = (meant === undefined ? undefined : this.#next[side].get(meant)) ?? this.#next.schemas?.[side];
    return {
      level: "breaking",
      code: "port_removed",
      ...this.#about(side, name),
      old: this.#scope.print(type),
      message: `${this.#subject(side, name)} is gone`,
      hint: meant && `It looks renamed to ${quote(meant)}. Whatever uses the old name must change with it.`,
      at: place ? placeOf(place) : [...this.#next.path, side],
    };
  }

  #added(side: Side, name: string, port: Port): Found {
    const isInput = side === "inputs";
    const level = !isInput || !mustBeFed(this.#next, port) ? "compatible" : port.required ? "breaking" : "risky";
    const need =
      level === "breaking" ? ", and required" : ". It is optional, but every input of a node needs an edge or a value";
    return {
      level,
      code: "port_added",
      ...this.#about(side, name),
      new: this.#scope.print(port.type),
      message: `${this.#subject(side, name)} is new${level === "compatible" ? "" : need}`,
      at: placeOf(port),
    };
  }

  *#kept(side: Side, name: string, old: Port, next: Port): Iterable<Found> {
    const subject = this.#subject(side, name);
    const about = (): Pick<Found, "function" | "side" | "port" | "old" | "new"> => ({
      ...this.#about(side, name),
      old: this.#scope.print(old.type),
      new: this.#scope.print(next.type),
    });
    if (old.required !== next.required)
      yield {
        level: next.required === (side === "inputs") ? "breaking" : "compatible",
        code: "required_changed",
        ...about(),
        message: `${subject} is now ${next.required ? "required" : "optional"}`,
        at: next.entryPath ? [...next.entryPath, "required"] : next.path,
      };
    const judged = this.#judge(side, name, old.type, next.type);
    if (judged) {
      const { reason, level, ...evidence } = judged;
      const message = `${subject} changed${this.#fromTo(old.type, next.type)}. ${reason}`;
      yield { level, code: "type_changed", ...about(), message, ...evidence, at: next.path };
    }
    if (judged?.level !== "breaking")
      for (const swap of swapChanges(old, next, subject, this.#scopes.budget))
        yield { ...swap, ...about(), at: [...placeOf(next), ...swap.at] };
  }

  #judge(side: Side, name: string, old: Type, next: Type): Judged | undefined {
    const { type, keepsNames } = side === "inputs" ? this.#call.input(next, NEW_LOC) : this.#call.output(next, NEW_LOC);
    const judged = judgeChange(old, type, side, this.#scope);
    const tie = side === "inputs" && judged?.level !== "breaking" && this.#call.ties.get(name);
    if (tie) return { level: "breaking", reason: tie };
    return judged ?? (keepsNames ? undefined : harmless(side));
  }

  /**
   * Gives " from A to B". It gives nothing for schemas, which are too long, or when a declared name hides the change.
   */
  #fromTo(old: Type, next: Type): string {
    const spell = (type: Type): string => {
      const bounds = variablesIn(type, this.#scopes.budget).flatMap(({ label, constraint }) =>
        constraint ? `${label}: ${this.#scope.brief(constraint)}` : [],
      );
      return this.#scope.brief(type) + (bounds.length > 0 ? ` (${shorten(listOf(bounds, "and"))})` : "");
    };
    if (old.kind === "schema") return "";
    const [before, after] = [spell(old), spell(next)];
    return before === after ? "" : ` from ${before} to ${after}`;
  }

  #about(side: Side, port: string): Pick<Found, "function" | "side" | "port"> {
    return { function: this.#name, side: SIDE_WORDS[side], port };
  }

  #subject(side: Side, port: string): string {
    return `The ${SIDE_WORDS[side]} ${quote(port)} of ${quote(this.#name)}`;
  }
}

function isOnePort(signature: Signature, side: Side): boolean {
  const [port] = signature[side].values();
  return port === signature.schemas?.[side];
}

function placeOf({ entryPath, path }: Port): Path {
  return entryPath ?? path;
}
