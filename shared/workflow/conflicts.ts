// Finds a loose output that is used as two things it cannot both be. Each such edge passes alone.

import type { Path } from "../base/json.ts";
import { formatPath } from "../base/words.ts";
import { type Finding, INCOMPATIBLE, pathOf } from "../compare/findings.ts";
import { rankOf } from "../compare/relate.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Warnings } from "./report.ts";
import { describeEnd, describeTarget, type Wire } from "./wires.ts";

interface Use {
  readonly wire: Wire;
  readonly type: Type;
}

/** A use is compared with at most this many different earlier ones, which keeps the time linear. */
const MOST_USES_KEPT = 16;

export class ConflictFinder {
  readonly #warnings: Warnings;
  /** By node, port and path. `null` once that place is reported. */
  readonly #uses = new Map<string, Map<string, Use> | null>();

  constructor(warnings: Warnings) {
    this.#warnings = warnings;
  }

  /** Notes what a passing wire narrows its source to. */
  note(wire: Wire, narrowings: readonly Finding[]): void {
    const { scope } = wire.source;
    for (const finding of narrowings) {
      if (finding.proven) continue;
      const path = pathOf(finding);
      const place = scope.budget.spendOn(JSON.stringify([wire.from.index, wire.edge.source_port.normalize(), path]));
      const uses = this.#uses.get(place);
      // Lengths of lists are compared here, and their elements by their own findings.
      if (uses === null || finding.cause === "ragged") continue;
      const use = {
        wire,
        type: finding.cause === "unsized" ? withElementsOf(finding.source, finding.target) : finding.target,
      };
      const spelling = scope.print(use.type);
      if (uses?.has(spelling)) continue;
      const rival = [...(uses?.values() ?? [])].find(({ type }) => this.#exclusive(type, use.type, scope));
      if (rival) this.#report(rival, use, finding.source, path);
      if (rival) this.#uses.set(place, null);
      else if ((uses?.size ?? 0) < MOST_USES_KEPT) this.#uses.set(place, (uses ?? new Map()).set(spelling, use));
    }
  }

  #exclusive(a: Type, b: Type, scope: Scope): boolean {
    const { dialect, budget } = scope;
    // One object can be both a struct and a dict, though no wire runs between them.
    if (a.kind === "dict" && b.kind === "struct")
      return b.fields.values().some((field) => this.#exclusive(a.element, field.type, scope));
    if (a.kind === "struct" && b.kind === "dict") return this.#exclusive(b, a, scope);
    if (a.kind === "literal" && b.kind === "scalar") return this.#exclusive(b, a, scope);
    return rankOf(a, b, dialect.rules, budget) === INCOMPATIBLE && rankOf(b, a, dialect.rules, budget) === INCOMPATIBLE;
  }

  #report(first: Use, second: Use, loose: Type, path: Path): void {
    const { scope } = second.wire.source;
    const { source_node_key: node_key, source_port: port } = second.wire.edge;
    const what = describeEnd(node_key, port) + (path.length > 0 ? `, at ${formatPath(path)},` : "");
    const as = ({ wire: { edge }, type }: Use): string => `as ${scope.brief(type)} by ${describeTarget(edge)}`;
    this.#warnings.add(() => ({
      ...{
        severity: "warning",
        code: "conflicting_uses",
        path,
        node_key,
        port,
        edges: [first.wire.index, second.wire.index],
      },
      message: `${what} is used ${as(first)} and ${as(second)}, and cannot be both`,
      hint: `Replace ${scope.brief(loose)} with the type that is meant, and the wrong edge will be refused.`,
    }));
  }
}

function withElementsOf(source: Type, target: Type): Type {
  return source.kind === "list" && target.kind === "list" ? { ...target, element: source.element } : target;
}
