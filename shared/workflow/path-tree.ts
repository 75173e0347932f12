// Sorts the edges into one port by their paths. An index is only a key here, so a huge one allocates nothing.
import type { Feed } from "./wires.ts";

export interface PathTree {
  /** The edge that feeds this part whole. */
  feed?: Feed;
  /** The first edge at or below this part. */
  readonly first: Feed;
  readonly parts: Map<string | number, PathTree>;
}

/** Two edges at one path or one inside the other, or two that make one part both a list and an object. */
export interface Overlap {
  readonly earlier: Feed;
  readonly later: Feed;
}

/** The later edge of an overlap is left out of the tree. */
export function pathTreeOf(feeds: readonly Feed[]): { tree: PathTree | undefined; overlaps: Overlap[] } {
  const [first] = feeds;
  const tree = first && { first, parts: new Map() };
  const overlaps = feeds.flatMap((later) => {
    const earlier = tree && insert(later, tree);
    return earlier ? { earlier, later } : [];
  });
  return { tree, overlaps };
}

/** Gives the edge that is in the way, if there is one. */
function insert(feed: Feed, root: PathTree): Feed | undefined {
  let tree = root;
  for (const key of feed.path) {
    const [sibling = key] = tree.parts.keys();
    if (tree.feed || typeof sibling !== typeof key) return tree.first;
    const part = tree.parts.get(key) ?? { first: feed, parts: new Map() };
    tree.parts.set(key, part);
    tree = part;
  }
  if (tree.first !== feed) return tree.first;
  tree.feed = feed;
  return undefined;
}

export function overlap(a: Feed, b: Feed): boolean {
  const at = a.path.findIndex((key, index) => key !== b.path[index]);
  return at < 0 || typeof a.path[at] !== typeof b.path[at];
}
