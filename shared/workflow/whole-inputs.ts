// Checks that parts which each fit also go together: the parts of one port, or all the inputs of a tool.
//
// Each part was judged against all that the type allows in its place. That is not enough where one part bears on
// another, as under a `oneOf`. There the parts are put together into one type, which is compared with the whole.

import { ifApplicable } from "../adapters/step-error.ts";
import type { Path } from "../base/json.ts";
import { problemReport } from "../base/problems.ts";
import { listOf, quote, quoteUnlessIdentifier, shorten } from "../base/words.ts";
import { INCOMPATIBLE, NARROWED, type Rank, SAFE, worse } from "../compare/findings.ts";
import { explain, reasonAgainst } from "../explain/problems.ts";
import { accepts } from "../model/values.ts";
import type { ProofFinding } from "../proofs/findings.ts";
import type { Proven } from "../scope/dialect.ts";
import type { Typed } from "../scope/scope.ts";
import { OBJECT } from "../sets/kinds.ts";
import { Assembler } from "./assembler.ts";
import type { BuiltPart, BuiltValue, Piece } from "./built-value.ts";
import type { Node } from "./nodes.ts";
import type { FaultList, InputFault } from "./report.ts";
import type { GraphScopes } from "./scopes.ts";
import { describeEnd, describeWire, rankOfWire, type Wire } from "./wires.ts";

/** A piece, by its path from the node: the port's name, and then the keys inside the port. */
interface Place {
  readonly piece: Piece;
  readonly at: Path;
}

interface Wording {
  readonly code: string;
  readonly reason: string;
  readonly hint?: string | undefined;
}

export class WholeJudge {
  readonly #node: Node;
  readonly #wireAt: (index: number) => Wire | undefined;
  readonly #scopes: GraphScopes;
  readonly #assembler: Assembler;
  /** The edges whose narrowing a check of their port has told already. */
  readonly #narrowed = new Set<number>();

  constructor(node: Node, wireAt: (index: number) => Wire | undefined, scopes: GraphScopes) {
    this.#node = node;
    this.#wireAt = wireAt;
    this.#scopes = scopes;
    this.#assembler = new Assembler(wireAt, scopes);
  }

  ofPort(port: string, { root, containers }: BuiltValue, target: Typed): InputFault[] {
    const tied = containers.filter(({ container }) => !container.shape.isSeparable(container.kind));
    if (tied.length === 0) return [];
    if (target.type.kind === "schema") return this.#proven({ piece: root, at: [port] }, target, new Set());
    const faults: InputFault[] = [];
    // Inner ones come later. They are judged first, since a fault there is nearer to its cause.
    for (const { container, path } of tied.reverse()) {
      faults.push(...this.#walked(container, [port, ...path]));
      if (faults.some(({ rank }) => rank === INCOMPATIBLE)) break;
    }
    return faults;
  }

  ofTool(pieces: ReadonlyMap<string, Piece>, target: Typed): InputFault[] {
    const shape = this.#scopes.shapeOf(target);
    const spellings = new Map(shape.names.map((name) => [name.normalize(), name]));
    const spelt = (port: string): string => spellings.get(port) ?? port;
    const parts = new Map(Array.from(pieces, ([port, piece]) => [spelt(port), piece]));
    const scattered = new Set(Array.from(this.#node.scattered, spelt));
    return this.#proven({ piece: { from: "parts", kind: OBJECT, shape, parts }, at: [] }, target, scattered);
  }

  /** For MecaPy, FACET and xelf, whose only ties are a union and the rows of a matrix. */
  #walked(container: BuiltPart, at: Path): InputFault[] {
    const { typed } = container.shape;
    if (typed.type.kind !== "list" || !typed.type.rectangular) {
      const fits = accepts(typed.type, this.#assembler.valueOf(container, typed), this.#scopes.budget);
      return fits ? [] : [this.#noCase(container, at)];
    }
    const lengths = Array.from(container.parts.values(), (row) => this.#assembler.lengthOf(row));
    const known = [...new Set(lengths)].filter((length) => length !== undefined);
    const needs = `${typed.scope.brief(typed.type)} needs rows of one length`;
    const say = (rank: Rank, code: string, reason: string): InputFault[] => [
      this.#fault("subtyping_violations", rank, at, { code, reason }),
    ];
    if (known.length > 1)
      return say(
        INCOMPATIBLE,
        "wrong_length",
        `Its rows have ${listOf(known.map(String), "and")} elements, but ${needs}`,
      );
    return lengths.length > 1 && lengths.includes(undefined)
      ? say(NARROWED, "narrowing", `Its edges may bring rows of any length, but ${needs}`)
      : [];
  }

  /** The parts at the keys `scattered` are lists, of which each run gets one element. */
  #proven(root: Place, target: Typed, scattered: ReadonlySet<string>): InputFault[] {
    const faultsWith = (mayOmit: boolean): InputFault[] => {
      const source = this.#assembler.schemaOf(root.piece, { scattered, mayOmit });
      const proof = source && this.#scopes.compare(source, target);
      if (proof?.prover) return this.#told(proof, root, scattered);
      const reason = "Portgauge cannot tell whether the parts go together: they are too large to compare as one";
      return [this.#fault("subtyping_violations", NARROWED, root.at, { code: "undecided", reason })];
    };
    const faults = faultsWith(false);
    const optional = this.#assembler.omittedIn(root.piece);
    const [omitted] = faults.length === 0 && optional.length > 0 ? faultsWith(true) : [];
    const wire = omitted && (optional.find(({ index }) => index === omitted.fault.edge) ?? optional[0]);
    if (!wire) return faults;
    const reason = "The source may give no value, and the other inputs may not do without it";
    const hint = "Give the source a default, or make it required.";
    return [this.#atEdge(wire, NARROWED, { code: "narrowing", reason, hint })];
  }

  /** Tells each finding at the edge, the value or the container in which it lies. */
  #told(proof: Proven, root: Place, scattered: ReadonlySet<string>): InputFault[] {
    const byPlace = new Map<Piece | string, { place: Place; findings: ProofFinding[] }>();
    for (const finding of proof.findings) {
      const place = placeOf(finding.path, root, scattered);
      const path = finding.path.slice(place.at.length - root.at.length);
      if (this.#isIdle(finding, place.piece)) continue;
      // Each field that is missing is an input of its own.
      const key =
        place.piece.from === "parts" && finding.cause === "missing_field" ? JSON.stringify(finding.path) : place.piece;
      const findings = byPlace.get(key)?.findings ?? [];
      findings.push({ ...finding, path, container: undefined });
      byPlace.set(key, { place, findings });
    }
    return Array.from(byPlace.values(), ({ place, findings }) => this.#worded({ ...proof, findings }, place, root));
  }

  #isIdle(finding: ProofFinding, piece: Piece): boolean {
    if (finding.rank === INCOMPATIBLE) return false;
    if (piece.from === "edge") {
      const wire = this.#wireAt(piece.feed.index);
      return !wire || rankOfWire(wire, this.#scopes) > SAFE || this.#narrowed.has(wire.index);
    }
    if (finding.cause !== "unpromised") return false;
    // What the workflow's author types in or builds is of the port's own brand. Only edges can bring another unit.
    return piece.from === "value" || finding.wanted.about !== "unit" || this.#assembler.wiresIn(piece).length === 0;
  }

  #worded(proof: Proven, { piece, at }: Place, root: Place): InputFault {
    const rank = proof.findings.reduce<Rank>((worst, finding) => worse(worst, finding.rank), NARROWED);
    const [{ cause, path } = { cause: undefined, path: [] }] = proof.findings;
    if (piece.from === "parts" && rank === INCOMPATIBLE) {
      if (cause === "no_member" && path.length === 0) return this.#noCase(piece, at);
      if (cause === "several_members" && path.length === 0) {
        const reason = `It is given ${givenTo(piece)}, which several cases of its oneOf take, and exactly one must`;
        return this.#fault("subtyping_violations", rank, at, {
          code: "no_member",
          reason,
          hint: this.#hintOfCases(piece),
        });
      }
      if (cause === "missing_field") {
        const reason = `It has no edge and no value, and is needed when ${this.#subject(at)} is given ${givenTo(piece)}`;
        return this.#fault("unconnected_function_inputs", rank, [...at, ...path], { code: cause, reason });
      }
    }
    const explanation = explain(proof, this.#node.scope, false);
    const [first] = explanation.problems;
    const reason = `Beside what else ${this.#subject(root.at)} is given: ${reasonAgainst(explanation)}`;
    const wording = {
      code: first?.code ?? "constraint",
      reason,
      hint: piece.from === "edge" ? first?.hint : undefined,
    };
    const wire = piece.from === "edge" ? this.#wireAt(piece.feed.index) : undefined;
    const isInValue = piece.from === "value" && rank === INCOMPATIBLE && root.at.length > 0;
    const told = wire
      ? this.#atEdge(wire, rank, wording)
      : this.#fault(isInValue ? "invalid_input_values" : "subtyping_violations", rank, at, wording);
    return { ...told, fault: { ...told.fault, ...problemReport(explanation.problems, explanation.truncated) } };
  }

  #noCase(container: BuiltPart, at: Path): InputFault {
    const needs = this.#needsOfCases(container);
    const isOpen = needs.length > 0 && needs.every((names) => names.some((name) => !container.parts.has(name)));
    const reason = `It is given ${givenTo(container)}, which no one case of its type takes`;
    const wording = { code: "no_member", reason, hint: this.#hintOfCases(container) };
    return this.#fault(isOpen ? "unconnected_function_inputs" : "subtyping_violations", INCOMPATIBLE, at, wording);
  }

  /** The fields that each member of a union requires. */
  #needsOfCases({ shape, kind }: BuiltPart): string[][] {
    const members = shape.members().filter(({ kinds }) => kinds & kind);
    return members.map((member) => member.names.filter((name) => ifApplicable(() => member.part(name))?.isRequired));
  }

  #hintOfCases(container: BuiltPart): string | undefined {
    const cases = new Set(this.#needsOfCases(container).map((names) => listOf(names.map(nameOf), "and")));
    return cases.size > 1 && !cases.has("") ? `Give it ${[...cases].slice(0, 8).join(", or else ")}.` : undefined;
  }

  #subject([port, ...path]: Path): string {
    return port === undefined ? `the node ${quote(this.#node.key)}` : describeEnd(this.#node.key, String(port), path);
  }

  #atEdge(wire: Wire, rank: Rank, wording: Wording): InputFault {
    if (rank !== INCOMPATIBLE) this.#narrowed.add(wire.index);
    const told = this.#fault("subtyping_violations", rank, [wire.edge.target_port, ...wire.path], wording);
    return {
      ...told,
      fault: { edge: wire.index, ...told.fault, message: `${describeWire(wire.edge)}: ${wording.reason}` },
    };
  }

  #fault(list: FaultList, rank: Rank, at: Path, { code, reason, hint }: Wording): InputFault {
    const [port, ...path] = at;
    const subject = port === undefined ? `The node ${quote(this.#node.key)}` : `The input ${this.#subject(at)}`;
    const problem = { severity: rank === INCOMPATIBLE ? "error" : "warning", code, path: [], message: reason } as const;
    const fault = {
      node_key: this.#node.key,
      ...(port !== undefined && { port: String(port).normalize() }),
      ...(path.length > 0 && { path }),
      message: reason.startsWith("It ") ? subject + reason.slice(2) : `${subject}: ${reason}`,
      ...(list !== "unconnected_function_inputs" && { reason, problems: [problem] }),
    };
    return { list, rank, fault, hint };
  }
}

/** The deepest piece that a path leads to. A scattered port's path goes on in its elements, and so names no part of it. */
function placeOf(path: Path, root: Place, scattered: ReadonlySet<string>): Place {
  let place = root;
  for (const key of path) {
    const piece = place.piece.from === "parts" ? place.piece.parts.get(key) : undefined;
    if (!piece) break;
    place = { piece, at: [...place.at, key] };
    if (scattered.has(String(path[0]))) break;
  }
  return place;
}

function givenTo({ parts, kind }: BuiltPart): string {
  if (kind !== OBJECT) return "these elements";
  return (
    listOf(
      Array.from(parts.keys(), (key) => nameOf(String(key))),
      "and",
    ) || "nothing"
  );
}

function nameOf(field: string): string {
  return quoteUnlessIdentifier(shorten(field));
}
