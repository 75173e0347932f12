// The workflows that earlier releases keep in local storage. They are read and left in place, so that a migration can
// stop at any point, and a tab of such a release goes on working.
import type { WebStorage } from "../../scripts/web-storage.ts";
import { withPositions } from "../model/layout.ts";
import { definitionsOf } from "../model/sources.ts";
import { type Workflow, workflowIn } from "../model/workflow.ts";
import { entryIn, fingerprintOf, type Saved } from "./saved.ts";

const NAMED_PREFIX = "portgauge.workflows.";
const NAMED_VERSION = 1;

/** Holds one bare workflow, with no name. */
export const SINGLE_CANVAS_KEY = "portgauge.workflow";

export interface OlderEntry {
  readonly key: string;
  readonly id: string;
  readonly fingerprint: string;
  /** Throws for what this release cannot open. */
  readonly read: () => Saved;
}

export function olderEntries(local: WebStorage): OlderEntry[] {
  return [...local.keysWith(NAMED_PREFIX), SINGLE_CANVAS_KEY].flatMap((key) => {
    const text = local.get(key);
    if (!text) return [];
    const isNamed = key !== SINGLE_CANVAS_KEY;
    const read = (): Saved => {
      const { name, workflow } = isNamed
        ? entryIn(text, NAMED_VERSION)
        : { name: "My workflow", workflow: JSON.parse(text) };
      return { name: String(name), workflow: drawable(workflow) };
    };
    return { key, id: isNamed ? key.slice(NAMED_PREFIX.length) : "canvas", fingerprint: fingerprintOf(text), read };
  });
}

/** Throws for what cannot be drawn. */
function drawable(value: unknown): Workflow {
  const workflow = workflowIn(value);
  return withPositions(workflow, definitionsOf(workflow, []));
}

export function takenFrom({ key, fingerprint }: OlderEntry, saved: Saved): Saved {
  return { ...saved, origin: { key, entry: fingerprint, taken: fingerprintOfContent(saved) } };
}

export function isFrom({ origin }: Saved, { key, fingerprint }: OlderEntry): boolean {
  return origin?.key === key && origin.entry === fingerprint;
}

/** Whether it was taken from an earlier state of this entry, and has not been changed here since. */
export function canFollow(saved: Saved, { key }: OlderEntry): boolean {
  // An import or the example replaced the single canvas, so its next state may be another workflow altogether.
  return key !== SINGLE_CANVAS_KEY && saved.origin?.key === key && saved.origin.taken === fingerprintOfContent(saved);
}

function fingerprintOfContent({ name, workflow }: Saved): string {
  return fingerprintOf(JSON.stringify([name, workflow]));
}
