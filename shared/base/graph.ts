// Cycles and dependency order, in linear time and without recursion.

export type Successors<Node> = (node: Node) => readonly Node[];

interface Visit<Node> {
  readonly node: Node;
  readonly index: number;
  readonly successors: readonly Node[];
  lowest: number;
  next: number;
  grouped: boolean;
}

/** Tarjan's strongly connected components. Each comes after all the components that it leads to. */
export function stronglyConnected<Node>(nodes: Iterable<Node>, successorsOf: Successors<Node>): Node[][] {
  const visits = new Map<Node, Visit<Node>>();
  const ungrouped: Visit<Node>[] = [];
  const trail: Visit<Node>[] = [];
  const groups: Node[][] = [];

  const open = (node: Node): void => {
    const index = visits.size;
    const visit = { node, index, successors: successorsOf(node), lowest: index, next: 0, grouped: false };
    visits.set(node, visit);
    ungrouped.push(visit);
    trail.push(visit);
  };
  const close = (visit: Visit<Node>): void => {
    trail.pop();
    const parent = trail.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest !== visit.index) return;
    const members = ungrouped.splice(ungrouped.lastIndexOf(visit));
    for (const member of members) member.grouped = true;
    groups.push(members.map((member) => member.node));
  };

  for (const root of nodes) {
    if (!visits.has(root)) open(root);
    for (let visit = trail.at(-1); visit; visit = trail.at(-1)) {
      const successor = visit.successors[visit.next++];
      const seen = successor === undefined ? undefined : visits.get(successor);
      if (successor === undefined) close(visit);
      else if (!seen) open(successor);
      else if (!seen.grouped) visit.lowest = Math.min(visit.lowest, seen.index);
    }
  }
  return groups;
}

/** A shortest path from `start` back to itself within `group`, if there is one. */
export function cycleThrough<Node>(
  start: Node,
  group: readonly Node[],
  successorsOf: Successors<Node>,
): Node[] | undefined {
  const unreached = new Set(group);
  const cameFrom = new Map<Node, Node>();
  const queue = [start];
  for (const node of queue) {
    for (const successor of successorsOf(node)) {
      if (successor === start) {
        const backwards = [start];
        for (let step: Node | undefined = node; step !== undefined; step = cameFrom.get(step)) backwards.push(step);
        return backwards.reverse();
      }
      if (!unreached.delete(successor)) continue;
      cameFrom.set(successor, node);
      queue.push(successor);
    }
  }
  return undefined;
}
