// Judges an edge that is not in the graph yet, as the report would if it were added.
import { orStepError } from "../adapters/step-error.ts";
import { isAdapter, readSteps } from "../adapters/steps.ts";
import { refuse } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { quote } from "../base/words.ts";
import { type Fit, fitOf, INCOMPATIBLE, NARROWED, type Rank } from "../compare/findings.ts";
import type { Side } from "../documents/signature.ts";
import { isRefused, type PrintedType, reasonFor } from "../explain/verdict.ts";
import type { Typed } from "../scope/scope.ts";
import { Binder } from "./bind.ts";
import { Reachability } from "./cycles.ts";
import type { Graph } from "./graph.ts";
import { explainWire, withRemarks } from "./judge-wires.ts";
import type { Node } from "./nodes.ts";
import type { Suggestions } from "./report.ts";
import type { WorkflowEdge, WorkflowRequest } from "./request.ts";
import { NO_SUGGESTIONS, type Suggester } from "./suggestions.ts";
import { RunValues } from "./values.ts";
import { asEntry, describeSource, lacksPort, type NodePort, portAt, rankOfWire, type Wire, wireOf } from "./wires.ts";

export interface EdgeVerdict extends Partial<Suggestions> {
  readonly compatibility: "ALLOWED" | "REFUSED";
  readonly fit: Fit;
  readonly reason: string;
  readonly hint?: string;
  /** It gives one entry of a dict port, and so needs an alias. */
  readonly entry: boolean;
  /** The indexes of the edges that must go to make room for it. */
  readonly replaces: readonly number[];
  /** If it is allowed: the indexes of the edges that would fail once it is added, as when a generic name changes type. */
  readonly breaks: readonly number[];
}

export interface JudgedEdge {
  readonly verdict: EdgeVerdict;
  /** What would mend it. */
  readonly suggest: (suggester: Suggester) => Suggestions | undefined;
}

/** One way to add the edge: as the port's whole value, or as one entry of it. */
interface Trial {
  readonly written: Wire;
  /** With its generic names substituted. */
  readonly wire: Wire;
  readonly rank: Rank;
  readonly replaces: readonly number[];
}

const STEPS_PER_CANDIDATE = 30;

export class EdgeChecker {
  readonly #graph: Graph;
  readonly #edges: readonly WorkflowEdge[];
  readonly #strict: boolean;
  readonly #binder: Binder;
  readonly #reachability: Reachability;
  readonly #values: RunValues;
  readonly #wiresInto: ReadonlyMap<Node, readonly Wire[]>;
  readonly #edgesAt: ReadonlyMap<string, readonly number[]>;
  /** The graph's present wires, by their indexes. */
  readonly #present: ReadonlyMap<number, Wire>;

  constructor(graph: Graph, request: WorkflowRequest) {
    const edges = request.edges ?? [];
    this.#graph = graph;
    this.#edges = edges;
    this.#strict = request.strict ?? false;
    this.#binder = new Binder(graph.traced, graph.scopes);
    this.#present = new Map(this.#binder.wires.map((wire) => [wire.index, wire]));
    this.#reachability = new Reachability(graph.nodes, graph.scopes.budget);
    this.#values = new RunValues(request);
    this.#wiresInto = groupBy(graph.traced.wires, ({ to }) => to);
    const numbered = groupBy([...edges.entries()], ([, edge]) => targetOf(edge));
    this.#edgesAt = new Map(Array.from(numbered, ([port, pairs]) => [port, pairs.map(([index]) => index)]));
  }

  /** Throws, at `loc`, for an edge that has no known type at one end. */
  judge(edge: WorkflowEdge, loc: Path): JudgedEdge {
    const { budget } = this.#graph.scopes;
    const output = this.#end(edge.source_node_key, "outputs", edge.source_port, loc);
    const input = this.#end(edge.target_node_key, "inputs", edge.target_port, loc);
    const present = this.#edgesAt.get(targetOf(edge)) ?? [];
    budget.spend(STEPS_PER_CANDIDATE + 2 * present.length);
    // This places a `limit` at the candidate. Any other fault in the steps is part of the verdict.
    if (isAdapter(edge.adapter)) orStepError(() => readSteps(edge.adapter, [...loc, "adapter"], budget));
    const wire = wireOf(edge, this.#edges.length, output, input);
    const { from, to, port } = wire;
    const cycle = this.#reachability.cycleClosedBy(from, to);
    if (cycle !== undefined) {
      const reason = budget.spendOn(`This edge would close a cycle: ${cycle}`);
      const verdict: EdgeVerdict = {
        compatibility: "REFUSED",
        fit: "incompatible",
        reason,
        entry: false,
        replaces: present,
        breaks: [],
      };
      return { verdict, suggest: () => NO_SUGGESTIONS };
    }
    const whole =
      this.#try(wire, present) ??
      refuse("unbound", loc, `${describeSource(edge)} has no type until the edges into its node give it one`);
    if (port.kind !== "dict") return this.#judged(whole);
    const holdsEntries = present.length > 1 || present.some((index) => this.#edges[index]?.alias);
    const entry = this.#try(asEntry(wire), holdsEntries ? [] : this.#noEntries(to, present)) ?? whole;
    // If both ways fit, the port keeps its present form: one whole value, or entries.
    const [usual, other] = holdsEntries ? [entry, whole] : [whole, entry];
    const isOtherBetter = this.#isRefused(usual) && other.rank < usual.rank;
    const isHopeless = usual.rank === INCOMPATIBLE && !isOtherBetter;
    return this.#judged(isHopeless && whole.wire.source.type.kind !== "dict" ? entry : isOtherBetter ? other : usual);
  }

  #end(key: string, side: Side, name: string, loc: Path): NodePort {
    const node = this.#graph.nodes.get(key) ?? refuse("not_found", loc, `No node has the key ${quote(key)}`);
    if (!node.signature || node.broken) refuse("not_found", loc, `The ports of ${quote(key)} have no known types`);
    return portAt(node, side, name) ?? refuse("not_found", loc, lacksPort(node, side, name));
  }

  /**
   * The present edges that a new entry would replace. One that gave the whole dict stays, if it also fits as an entry.
   */
  #noEntries(to: Node, present: readonly number[]): number[] {
    return present.filter((index) => {
      const held = this.#into(to).find((wire) => wire.index === index);
      const trial = held && this.#try(asEntry(held), present);
      return !trial || this.#isRefused(trial);
    });
  }

  #try(written: Wire, replaces: readonly number[]): Trial | undefined {
    const wire = this.#binder.tryOut(written, () => this.#beside(written, replaces));
    return wire && { written, wire, replaces, rank: rankOfWire(wire, this.#graph.scopes) };
  }

  /** The other wires into the node after this one is added. Those that stay on the same port become entries. */
  #beside({ to, edge }: Wire, replaces: readonly number[]): Wire[] {
    const gone = new Set(replaces);
    const port = edge.target_port.normalize();
    return this.#into(to)
      .filter(({ index }) => !gone.has(index))
      .map((other) => (other.edge.target_port.normalize() === port ? asEntry(other) : other));
  }

  #breaks({ written, replaces }: Trial): number[] {
    const changed = this.#binder.binds(written)
      ? this.#rebound(written, replaces)
      : this.#turnedEntry(written, replaces);
    const broken = changed.filter((wire) => {
      const now = wire.index < written.index ? this.#faultsOf(wire) : [];
      if (now.length === 0) return false;
      const before = this.#present.get(wire.index);
      const known = before ? this.#faultsOf(before) : [];
      return now.some((fault) => !known.includes(fault));
    });
    return broken.map(({ index }) => index).sort((a, b) => a - b);
  }

  #rebound(written: Wire, replaces: readonly number[]): Wire[] {
    const { to, edge } = written;
    const isCleared = (name: string): boolean => replaces.length > 0 && name === edge.target_port.normalize();
    const doubtful = (this.#graph.traced.doubtful.get(to) ?? []).filter(({ name }) => !isCleared(name));
    return this.#binder.propagate(to, { wires: [...this.#beside(written, replaces), written], doubtful });
  }

  /** The edge that gave the whole port, if it stays and becomes one entry. */
  #turnedEntry({ edge }: Wire, replaces: readonly number[]): Wire[] {
    const [index = -1] = replaces.length === 0 ? (this.#edgesAt.get(targetOf(edge)) ?? []) : [];
    const held = this.#present.get(index);
    return held && !held.isEntry ? [asEntry(held)] : [];
  }

  /** The faults that the report would give a wire, as strings that serve only to compare them. */
  #faultsOf(wire: Wire): string[] {
    const rank = rankOfWire(wire, this.#graph.scopes);
    const ofValues = rank === INCOMPATIBLE ? [] : this.#values.along(wire).map(({ message }) => message);
    return this.#isRefused({ rank }) ? ["its types", ...ofValues] : ofValues;
  }

  #into(node: Node): readonly Wire[] {
    const wires = this.#wiresInto.get(node) ?? [];
    this.#graph.scopes.budget.spend(4 * wires.length);
    return wires;
  }

  #isRefused({ rank }: Pick<Trial, "rank">): boolean {
    return isRefused(fitOf(rank), this.#strict);
  }

  #judged(trial: Trial): JudgedEdge {
    const { written, replaces } = trial;
    return {
      verdict: this.#verdictOf(trial),
      // An edge that only its run value spoils has types that fit, and no adapter would help.
      suggest: (suggester) =>
        this.#isRefused(trial) ? suggester.forWire(written, () => this.#beside(written, replaces)) : NO_SUGGESTIONS,
    };
  }

  #verdictOf(trial: Trial): EdgeVerdict {
    const { scopes } = this.#graph;
    const { wire, rank, replaces } = trial;
    const fit = fitOf(rank);
    const [ofValue] = this.#isRefused(trial) ? [] : this.#values.along(wire);
    const isAllowed = !this.#isRefused(trial) && !ofValue;
    const { reason, hint } = ofValue
      ? { reason: ofValue.message, hint: ofValue.hint }
      : rank < NARROWED
        ? { reason: reasonFor(fit, printed(wire.source), printed(wire.target)), hint: undefined }
        : explainWire(wire, scopes.compare(wire.source, wire.target), this.#strict);
    return {
      compatibility: isAllowed ? "ALLOWED" : "REFUSED",
      fit,
      reason: scopes.budget.spendOn(withRemarks(wire, reason)),
      ...(hint && { hint }),
      entry: wire.isEntry,
      replaces,
      breaks: isAllowed ? this.#breaks(trial) : [],
    };
  }
}

function targetOf({ target_node_key, target_port }: WorkflowEdge): string {
  return JSON.stringify([target_node_key, target_port.normalize()]);
}

/** A reason never quotes a schema, so a schema is not printed. */
function printed({ type, scope }: Typed): PrintedType {
  return { type, scope, text: type.kind === "schema" ? "" : scope.print(type) };
}
