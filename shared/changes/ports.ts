// Compares the ports of two versions of one function.

import type { Budget } from "../base/budget.ts";
import type { Path } from "../base/json.ts";
import { listOf, quote, shorten } from "../base/words.ts";
import { mustBeFed, type Port, type Side, type Signature } from "../documents/signature.ts";
import { variablesIn } from "../model/rewrite.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { GraphScopes } from "../workflow/scopes.ts";
import type { ChangeLevel, Found } from "./change.ts";
import { swapChanges } from "./descriptions.ts";
import { hasDefault } from "./details/remarks.ts";
import { GenericCall } from "./generics.ts";
import { type NameChanges, nameChanges, renamedTo } from "./names.ts";
import { remarkChanges } from "./remark-changes.ts";
import { harmless, type Judged, type TypeChanges } from "./types.ts";
import { wholeSchemaChanges } from "./whole-schemas.ts";
import { SIDE_WORDS } from "./words.ts";

const NEW_LOC = ["body", "new"];
const STEPS_PER_PORT = 20;
const OPTIONAL_BUT_FED = {
  level: "risky",
  need: ". It is optional, but every input of a node needs an edge or a value",
} as const;

/** How bad a required input is for callers that do not send it. Zod writes an input that has a default as required. */
export function needOf(type: Type, budget: Budget): { readonly level: ChangeLevel; readonly need: string } {
  return hasDefault(type, budget)
    ? { level: "risky", need: ", and required, though it has a default" }
    : { level: "breaking", need: ", and required" };
}

/** The level of a port that has become required, or has ceased to be. */
export function requiredLevelOf(
  { required, type }: Pick<Port, "required" | "type">,
  side: Side,
  budget: Budget,
): ChangeLevel {
  if (side === "outputs") return required ? "compatible" : "breaking";
  return required ? needOf(type, budget).level : "compatible";
}

export function portRenameHint(meant: string | undefined): string | undefined {
  return meant && `It looks renamed to ${quote(meant)}. Whatever uses the old name must change with it.`;
}

export class PortChanges {
  readonly #name: string;
  readonly #old: Signature;
  readonly #next: Signature;
  readonly #scopes: GraphScopes;
  readonly #scope: Scope;
  readonly #call: GenericCall;
  readonly #types: TypeChanges;

  constructor(name: string, old: Signature, next: Signature, scopes: GraphScopes, types: TypeChanges) {
    this.#types = types;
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
    if (old && next)
      return wholeSchemaChanges({ name: this.#name, side, old, next, ofPorts }, this.#scopes, this.#types);
    // A whole schema that came or went is reported only if no added or removed port shows it already.
    if (!(old ?? next) || ofPorts.length > 0 || !this.#old.typed || !this.#next.typed) return ofPorts;
    const change = {
      level: old ? "breaking" : "compatible",
      code: "type_changed",
      message: `The ${SIDE_WORDS[side]} schema of ${quote(this.#name)} is ${old ? "gone" : "new"}`,
    } as const;
    const site = { at: next?.path ?? this.#next.path };
    return [
      { ...change, function: this.#name, side: SIDE_WORDS[side], details: [{ ...change, path: [], site }], ...site },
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
      hint: portRenameHint(meant),
      at: place ? placeOf(place) : [...this.#next.path, side],
    };
  }

  #added(side: Side, name: string, port: Port): Found {
    const isFree = side === "outputs" || !mustBeFed(this.#next, port);
    const { level, need } = port.required ? needOf(port.type, this.#scopes.budget) : OPTIONAL_BUT_FED;
    return {
      level: isFree ? "compatible" : level,
      code: "port_added",
      ...this.#about(side, name),
      new: this.#scope.print(port.type),
      message: `${this.#subject(side, name)} is new${isFree ? "" : need}`,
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
        level: requiredLevelOf(next, side, this.#scopes.budget),
        code: "required_changed",
        ...about(),
        message: `${subject} is now ${next.required ? "required" : "optional"}`,
        at: next.entryPath ? [...next.entryPath, "required"] : next.path,
      };
    const judged = this.#judge(side, name, old.type, next);
    if (judged) {
      const { reason, level, ...evidence } = judged;
      const message = `${subject} changed${this.#fromTo(old.type, next.type)}. ${reason}`;
      yield { level, code: "type_changed", ...about(), message, ...evidence, at: next.path };
    }
    for (const change of remarkChanges(this.#types.remarks(old.type, next.type, side, { at: next.path }), subject))
      yield { ...change, ...about() };
    if (judged?.level !== "breaking")
      for (const swap of swapChanges(old, next, subject, this.#scopes.budget))
        yield { ...swap, ...about(), at: [...placeOf(next), ...swap.at] };
  }

  #judge(side: Side, name: string, old: Type, { type: next, path }: Port): Judged | undefined {
    const { type, keepsNames } = side === "inputs" ? this.#call.input(next, NEW_LOC) : this.#call.output(next, NEW_LOC);
    const site = { at: path };
    const judged = this.#types.judge(old, type, side, site);
    const tie = side === "inputs" && judged?.level !== "breaking" && this.#call.ties.get(name);
    if (!tie && (judged || keepsNames)) return judged;
    const { level, reason } = tie ? ({ level: "breaking", reason: tie } as const) : harmless(side);
    return { level, reason, details: [{ path: [], code: "type_changed", level, message: reason, site }] };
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
