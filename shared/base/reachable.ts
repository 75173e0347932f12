/** `from`, and all that can be reached from them. */
export function reachable<Node>(from: Iterable<Node>, successorsOf: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(from);
  for (const node of reached) for (const successor of successorsOf(node)) reached.add(successor);
  return reached;
}
