// Finds a loosely typed output that is used as two things it cannot both be. Each such edge passes on its own.
import { originOf } from "../adapters/origin.ts";
import type { Path } from "../base/json.ts";
import { formatPath, quote, shorten } from "../base/words.ts";
import { type Finding, INCOMPATIBLE, pathOf } from "../compare/findings.ts";
import { fieldOf } from "../model/parts.ts";
import type { Type } from "../model/type.ts";
import type { Unpromised } from "../proofs/exclusive.ts";
import type { Comparison, Prover } from "../scope/dialect.ts";
import type { Scope } from "../scope/scope.ts";
import type { Warnings } from "./report.ts";
import { describeEnd, describeTarget, type Wire } from "./wires.ts";

/** What one wire narrows one place of its source to. */
interface Use {
  readonly wire: Wire;
  readonly path: Path;
  /** The target's type there, unless the target is a JSON Schema. */
  readonly type: Type | undefined;
  readonly spelling: string;
  /** From the walk: the source's type there. */
  readonly loose?: Type;
  /** From the solver: the annotation that the source lacks. */
  readonly proven?: { readonly finding: Unpromised; readonly prover: Prover };
}

/** A use is compared with at most this many different earlier ones, which keeps the time linear. */
const MOST_USES_KEPT = 16;

export class ConflictFinder {
  readonly #warnings: Warnings;
  /** By node, port and path, and then by spelling. It is `null` once that place is reported. */
  readonly #uses = new Map<string, Map<string, Use> | null>();

  constructor(warnings: Warnings) {
    this.#warnings = warnings;
  }

  /** Notes what a wire that passes narrows its source to. */
  note(wire: Wire, comparison: Comparison): void {
    if (!comparison.prover) {
      // A "ragged" finding is about a matrix's shape, which excludes no other use.
      for (const finding of comparison.findings) if (finding.cause !== "ragged") this.#add(walkedUse(wire, finding));
      return;
    }
    for (const finding of comparison.findings)
      if (finding.cause === "unpromised" && !finding.hasAlternatives && !finding.isOfNames)
        this.#add(provenUse(wire, finding.path, { finding, prover: comparison.prover }));
  }

  /** Two wires may adapt one output in different ways, so a use is filed under its place in the output itself. */
  #add(adapted: Use): void {
    const { from, edge, adapter } = adapted.wire;
    const path = adapter ? originOf(adapter, adapted.path) : adapted.path;
    if (!path) return;
    const use = { ...adapted, path };
    const place = from.scope.budget.spendOn(JSON.stringify([from.index, edge.source_port.normalize(), use.path]));
    const uses = this.#uses.get(place);
    if (uses === null || uses?.has(use.spelling)) return;
    const rival = [...(uses?.values() ?? [])].find((earlier) => conflict(earlier, use));
    if (rival) this.#report(rival, use);
    if (rival) this.#uses.set(place, null);
    else if ((uses?.size ?? 0) < MOST_USES_KEPT) this.#uses.set(place, (uses ?? new Map()).set(use.spelling, use));
  }

  #report(first: Use, second: Use): void {
    const { wire, path, loose } = second;
    const { source_node_key: node_key, source_port: port } = wire.edge;
    const what = describeEnd(node_key, port) + (path.length > 0 ? `, at ${formatPath(path)},` : "");
    const as = (use: Use): string => `as ${shorten(use.spelling)} by ${describeTarget(use.wire.edge)}`;
    this.#warnings.add(() => ({
      code: "conflicting_uses",
      path,
      node_key,
      port,
      edges: [first.wire.index, wire.index],
      message: `${what} is used ${as(first)} and ${as(second)}, and cannot be both`,
      hint: loose
        ? `Replace ${wire.source.scope.brief(loose)} with the type that is meant, and the wrong edge will be refused.`
        : "Say in the source's type which of the two it gives, and mend the other edge.",
    }));
  }
}

function walkedUse(wire: Wire, finding: Finding): Use {
  const { cause, source, target } = finding;
  // Only the lengths of two lists are compared here. Their elements have findings of their own.
  const isLength = cause === "unsized" && source.kind === "list" && target.kind === "list";
  const type = isLength ? { ...target, element: source.element } : target;
  return { wire, path: pathOf(finding), type, spelling: wire.target.scope.print(type), loose: source };
}

function provenUse(wire: Wire, path: Path, proven: NonNullable<Use["proven"]>): Use {
  const { target } = wire;
  const type = target.type.kind === "schema" || target.isMixed ? undefined : path.reduce(partAt, target.type);
  const { about, name } = proven.finding.wanted;
  const annotation =
    about === "unit" ? `a value in ${name}` : about === "meaning" ? name : `the ${about} ${quote(name)}`;
  return { wire, path, type, spelling: type ? target.scope.print(type) : annotation, proven };
}

function partAt(type: Type | undefined, key: string | number): Type | undefined {
  return type?.kind === "list" || type?.kind === "dict" ? type.element : type && fieldOf(type, String(key));
}

/** Two types of one dialect conflict by its rules. Any others conflict by their units, formats or brands. */
function conflict(a: Use, b: Use): boolean {
  const { scope } = a.wire.target;
  if (a.proven && a.wire === b.wire) return false;
  if (a.type && b.type && scope.dialect === b.wire.target.scope.dialect) return areExclusive(a.type, b.type, scope);
  const [{ proven }, other] = a.proven ? [a, b] : [b, a];
  const rival = other.proven?.finding ?? (other.type?.kind === "scalar" ? other.type.unit : undefined);
  return proven !== undefined && rival !== undefined && proven.prover.areExclusive(proven.finding, rival);
}

function areExclusive(a: Type, b: Type, scope: Scope): boolean {
  // One object can be both a struct and a dict, though no wire runs between them.
  if (a.kind === "dict" && b.kind === "struct")
    return b.fields.values().some((field) => areExclusive(a.element, field.type, scope));
  if ((a.kind === "struct" && b.kind === "dict") || (a.kind === "literal" && b.kind === "scalar"))
    return areExclusive(b, a, scope);
  return scope.rankOf(a, b) === INCOMPATIBLE && scope.rankOf(b, a) === INCOMPATIBLE;
}
