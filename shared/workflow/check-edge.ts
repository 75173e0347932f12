// Judges an edge that is not in the graph yet, as the report would if it were added.
import { orStepError } from "../adapters/step-error.ts";
import { isAdapter, readSteps } from "../adapters/steps.ts";
import { PortgaugeError, refuse } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { type Fit, fitOf, INCOMPATIBLE, NARROWED, type Rank, worse } from "../compare/findings.ts";
import { isRefused, type PrintedType, reasonFor } from "../explain/verdict.ts";
import type { Typed } from "../scope/scope.ts";
import type { BoundGraph, Consequences, NewWire } from "./bound-graph.ts";
import { Reachability } from "./cycles.ts";
import { type Graph, knownPort } from "./graph.ts";
import { explainWire, withRemarks } from "./judge-wires.ts";
import { overlap } from "./path-tree.ts";
import type { Suggestions } from "./report.ts";
import { checkPath, type WorkflowEdge, type WorkflowRequest } from "./request.ts";
import { NO_SUGGESTIONS, type Suggester } from "./suggestions.ts";
import { followPath } from "./target-path.ts";
import { giveEntries } from "./trace.ts";
import { RunValues } from "./values.ts";
import { asEntry, describeSource, portNameOf, rankOfWire, type Wire, wireOf } from "./wires.ts";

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

/** One way to add the edge: as the value of the port or of a part, or as one entry of a dict. */
interface Trial extends NewWire {
  /** With its generic names substituted. */
  readonly wire: Wire;
  readonly rank: Rank;
}

const STEPS_PER_CANDIDATE = 30;
/** Stands for the alias that the editor will choose, which no value and no other edge has as its key. */
const NEW_ALIAS = "\u0000";

export class EdgeChecker {
  readonly #bound: BoundGraph;
  readonly #graph: Graph;
  readonly #edges: readonly WorkflowEdge[];
  readonly #reachability: Reachability;
  readonly #values: RunValues;
  readonly #edgesAt: ReadonlyMap<string, readonly number[]>;

  constructor(bound: BoundGraph, request: WorkflowRequest) {
    const edges = request.edges ?? [];
    this.#bound = bound;
    this.#graph = bound.graph;
    this.#edges = edges;
    this.#reachability = new Reachability(bound.graph.nodes, bound.graph.scopes.budget);
    this.#values = new RunValues(request);
    const numbered = groupBy([...edges.entries()], ([, edge]) => targetOf(edge));
    this.#edgesAt = new Map(Array.from(numbered, ([port, pairs]) => [port, pairs.map(([index]) => index)]));
  }

  /** Throws, at `loc`, for an edge that has no known type at one end. */
  judge(edge: WorkflowEdge, loc: Path): JudgedEdge {
    const { scopes } = this.#graph;
    const { budget } = scopes;
    checkPath(edge.target_path, [...loc, "target_path"]);
    const output = knownPort(this.#graph, edge.source_node_key, "outputs", edge.source_port, loc);
    const input = knownPort(this.#graph, edge.target_node_key, "inputs", edge.target_port, loc);
    const part = followPath(edge, loc, input, scopes);
    if (part && "message" in part)
      throw new PortgaugeError([{ loc, type: "not_found", msg: part.message, ...(part.hint && { hint: part.hint }) }]);
    const atPort = this.#edgesAt.get(targetOf(edge)) ?? [];
    budget.spend(STEPS_PER_CANDIDATE + 2 * atPort.length);
    // This places a `limit` at the candidate. Any other fault in the steps is part of the verdict.
    if (isAdapter(edge.adapter)) orStepError(() => readSteps(edge.adapter, [...loc, "adapter"], budget));
    const wire = wireOf(edge, this.#edges.length, output, input, part);
    const present = part ? this.#inTheWayOf(wire) : atPort;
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
    if (port.kind !== "dict" || part) return this.#judged(whole);
    const holdsEntries =
      present.length > 1 ||
      present.some((index) => this.#edges[index]?.alias || this.#edges[index]?.target_path?.length);
    const asNew = asEntry({ ...wire, edge: { ...edge, alias: NEW_ALIAS } });
    const entry = this.#try(asNew, holdsEntries ? [] : this.#noEntries(wire, present)) ?? whole;
    // If both ways fit, the port keeps its present form: one whole value, or entries.
    const [usual, other] = holdsEntries ? [entry, whole] : [whole, entry];
    const isOtherBetter = this.#isRefused(usual) && other.rank < usual.rank;
    const isHopeless = usual.rank === INCOMPATIBLE && !isOtherBetter;
    return this.#judged(isHopeless && whole.wire.source.type.kind !== "dict" ? entry : isOtherBetter ? other : usual);
  }

  /** The present edges that a wire into a part would replace. */
  #inTheWayOf(wire: Wire): number[] {
    const feeds = this.#bound.feedsOf(wire.to);
    this.#graph.scopes.budget.spend(feeds.length);
    const atPort = feeds.filter((feed) => portNameOf(feed) === portNameOf(wire));
    // An entry without an alias that is left alone would give the whole dict.
    const keepsEntries = giveEntries(atPort.flatMap((feed) => (feed.isEntry && !overlap(feed, wire) ? feed.edge : [])));
    return atPort.flatMap((feed) => (overlap(feed, wire) || (feed.isEntry && !keepsEntries) ? feed.index : []));
  }

  /**
   * The present edges that a new entry would replace. One that gave the whole dict stays, if it also fits as an entry.
   */
  #noEntries({ to }: Wire, present: readonly number[]): number[] {
    return present.filter((index) => {
      const held = this.#bound.wiresInto(to).find((wire) => wire.index === index);
      const trial = held && this.#try(asEntry(held), present);
      return !trial || this.#isRefused(trial);
    });
  }

  #try(written: Wire, replaces: readonly number[]): Trial | undefined {
    const wire = this.#bound.tryOut({ written, replaces });
    return wire && { written, wire, replaces, rank: rankOfWire(wire, this.#graph.scopes) };
  }

  #breaks({ changed, blamed }: Consequences, added: number): number[] {
    const broken = changed.filter((wire) => {
      const now = wire.index < added ? this.#faultsOf(wire) : [];
      if (now.length === 0) return false;
      const before = this.#bound.wireAt(wire.index);
      const known = before ? this.#faultsOf(before) : [];
      return now.some((fault) => !known.includes(fault));
    });
    return [...new Set([...broken.map(({ index }) => index), ...blamed])].sort((a, b) => a - b);
  }

  /** The faults that the report would give a wire, as strings that serve only to compare them. */
  #faultsOf(wire: Wire): string[] {
    const rank = rankOfWire(wire, this.#graph.scopes);
    const ofValues = rank === INCOMPATIBLE ? [] : this.#values.along(wire).map(({ message }) => message);
    return this.#isRefused({ rank }) ? ["its types", ...ofValues] : ofValues;
  }

  #isRefused({ rank }: Pick<Trial, "rank">): boolean {
    return isRefused(fitOf(rank), this.#graph.strict);
  }

  #judged(trial: Trial): JudgedEdge {
    const verdict = this.#verdictOf(trial);
    // An edge that only its run value spoils has types that fit, and no adapter would help.
    const byTypes = isRefused(verdict.fit, this.#graph.strict);
    return { verdict, suggest: (suggester) => (byTypes ? suggester.forWire(trial) : NO_SUGGESTIONS) };
  }

  #verdictOf(trial: Trial): EdgeVerdict {
    const { scopes, strict } = this.#graph;
    const { wire, replaces } = trial;
    const [ofValue] = this.#isRefused(trial) ? [] : this.#values.along(wire);
    const consequences = this.#isRefused(trial) || ofValue ? undefined : this.#bound.consequencesOf(trial, wire);
    const own = consequences?.own && fitOf(consequences.own.rank) !== fitOf(trial.rank) ? consequences.own : undefined;
    const rank = worse(trial.rank, own?.rank ?? trial.rank);
    const fit = fitOf(rank);
    const isAllowed = consequences !== undefined && !this.#isRefused({ rank });
    const other = ofValue ?? (own && { ...own.fault, hint: own.hint });
    const { reason, hint } = other
      ? { reason: other.message, hint: other.hint }
      : rank < NARROWED
        ? { reason: reasonFor(fit, printed(wire.source), printed(wire.target)), hint: undefined }
        : explainWire(wire, scopes.compare(wire.source, wire.target), strict);
    return {
      compatibility: isAllowed ? "ALLOWED" : "REFUSED",
      fit,
      reason: scopes.budget.spendOn(withRemarks(wire, reason)),
      ...(hint && { hint }),
      entry: wire.isEntry,
      replaces,
      breaks: isAllowed ? this.#breaks(consequences, wire.index) : [],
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
