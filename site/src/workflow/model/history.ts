// The steps that were made in this tab, for Undo and Redo. A step is a change and not a state, so taking it back leaves
// the edits of other tabs as they are.
import { merged } from "./merge.ts";
import type { Titled } from "./workflow.ts";

interface Step<Version> {
  readonly from: Version;
  readonly to: Version;
  readonly group?: object | undefined;
}

export type UndoOrRedo = "undo" | "redo";

/** The next step in each direction is the last of its list. */
export type History<Version> = Readonly<Record<UndoOrRedo, readonly Step<Version>[]>>;

const MOST_STEPS = 200;

export const NO_HISTORY: History<never> = { undo: [], redo: [] };

/** Edits that share a `group`, with nothing between them, are one step. */
export function afterEdit<Version>(
  { undo }: History<Version>,
  before: Version,
  after: Version,
  group: object | undefined,
): History<Version> {
  const last = undo.at(-1);
  const goesOn = group !== undefined && last?.group === group && last.from === before;
  const earlier = goesOn ? undo.slice(0, -1) : undo.slice(1 - MOST_STEPS);
  return { undo: [...earlier, { from: after, to: goesOn ? last.to : before, group }], redo: [] };
}

/** Gives no version if another tab has changed or built on what the step touches. The step is then dropped. */
export function travel<Version extends Titled>(
  history: History<Version>,
  direction: UndoOrRedo,
  current: Version,
): { history: History<Version>; version: Version | undefined } {
  const step = history[direction].at(-1);
  const version = step && merged(step.from, step.to, current);
  const [rest, other] = [history[direction].slice(0, -1), history[direction === "undo" ? "redo" : "undo"]];
  const back = version ? [...other, { from: version, to: current }] : other;
  return { version, history: direction === "undo" ? { undo: rest, redo: back } : { undo: back, redo: rest } };
}
