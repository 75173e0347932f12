// An adapter in the making: its steps, and what they do to the value.
import type { Json, Path } from "../../base/json.ts";
import { formatPath, shorten } from "../../base/words.ts";
import type { Shape } from "../shape.ts";
import type { AdapterStep } from "../steps.ts";

/** One clause of the summary: the verb, the place, and the rest. */
export interface Effect {
  readonly verb: string;
  /** In the value that the steps start from. */
  readonly at: Path;
  readonly rest?: string;
  /** What a leading `"*"` in the place stands for. */
  readonly each?: "element" | "entry";
  /** For a pick: the part that it takes. */
  readonly taken?: Path;
  /** It only converts or wraps, so nobody need confirm it. */
  readonly isLossless?: true;
  /** It puts the whole value into a field. */
  readonly nests?: true;
}

export interface Proposal {
  readonly steps: readonly AdapterStep[];
  readonly effects: readonly Effect[];
}

/** A proposal that has passed the check. */
export interface Option extends Proposal {
  readonly isSafe: boolean;
  readonly mayBeAbsent: boolean;
}

/** The ways to adapt one shape to another, best first. */
export type FindOptions = (source: Shape, target: Shape) => readonly Option[];

export const MOST_OPTIONS = 8;

export const UNCHANGED: Proposal = { steps: [], effects: [] };

export function isLossless({ effects }: Proposal): boolean {
  return effects.every((effect) => effect.isLossless);
}

export function followedBy(proposal: Proposal, step: AdapterStep, effect: Omit<Effect, "at">): Proposal {
  return { steps: [...proposal.steps, step], effects: [...proposal.effects, { ...effect, at: [] }] };
}

export function orDefault(proposal: Proposal, value: Json): Proposal {
  const effect = { verb: `uses ${shorten(JSON.stringify(value))} where`, rest: "is null or absent" };
  return proposal.steps.some((step) => "default" in step) ? proposal : followedBy(proposal, { default: value }, effect);
}

/** Takes a part of the value, and leaves the rest behind. */
export function afterTaking(key: string | number, { steps, effects }: Proposal): Proposal {
  const [first, ...others] = effects;
  const further = first?.at.length === 0 ? first.taken : undefined;
  const taken = [key, ...(further ?? [])];
  const effect = { verb: `takes ${describePart(taken)} from`, at: [], taken };
  return { steps: [{ pick: key }, ...steps], effects: [effect, ...(further ? others : effects)] };
}

/** The proposal's effects, as they read from the whole value, if it adapts the part at `path`. */
export function effectsUnder(path: Path, { effects }: Proposal): Effect[] {
  return effects.map((effect) => ({ ...effect, at: [...path, ...effect.at] }));
}

function describePart(path: Path): string {
  return path.length === 1 && typeof path[0] === "number" ? `element ${path[0]}` : formatPath(path);
}
