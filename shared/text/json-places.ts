// Finds where values stand in JSON text.
import type { Path } from "../base/json.ts";
import { scanJson } from "./json-text.ts";

interface Branch {
  offset?: number;
  readonly next: Map<string, Branch>;
}

/** In one pass. A path that the text lacks is at its nearest ancestor. */
export function offsetsInJson(text: string, paths: readonly Path[]): number[] {
  const root: Branch = { next: new Map() };
  const trails = paths.map((path) => {
    let branch = root;
    return path.map(String).map((key) => {
      const next: Branch = branch.next.get(key) ?? { next: new Map() };
      branch.next.set(key, next);
      branch = next;
      return next;
    });
  });
  const open: (Branch | undefined)[] = [];
  if (paths.length > 0)
    scanJson(text, (path, offset) => {
      const branch = path.length === 0 ? root : open[path.length - 1]?.next.get(String(path.at(-1)));
      open[path.length] = branch;
      if (branch) branch.offset = offset;
    });
  return trails.map((trail) => trail.findLast(({ offset }) => offset !== undefined)?.offset ?? root.offset ?? 0);
}
