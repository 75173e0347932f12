// Checks that parts which each fit also go together: the parts of one port, or all the inputs of a tool.
//
// Each part was judged against all that the type allows in its place. That is not enough where one part bears on
// another, as under a `oneOf`. There the parts are put together into one type, which is compared with the whole.

import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { listOf } from "../base/words.ts";
import { INCOMPATIBLE, NARROWED, SAFE } from "../compare/findings.ts";
import { accepts } from "../model/values.ts";
import { type ProofFinding, unexcused } from "../proofs/findings.ts";
import type { Proven } from "../scope/dialect.ts";
import type { Typed } from "../scope/scope.ts";
import { OBJECT } from "../sets/kinds.ts";
import { Assembler } from "./assembler.ts";
import type { BuiltPart, BuiltValue, Piece } from "./built-value.ts";
import type { Node } from "./nodes.ts";
import type { InputFault } from "./report.ts";
import type { GraphScopes } from "./scopes.ts";
import { faultAt, faultAtEdge, faultOfProof, noCaseFault, type PlacedPiece } from "./whole-words.ts";
import { rankOfWire, type Wire } from "./wires.ts";

export class WholeJudge {
  readonly #node: Node;
  readonly #wireAt: (index: number) => Wire | undefined;
  readonly #scopes: GraphScopes;
  readonly #assembler: Assembler;
  /** The edges whose narrowing a check of their port has told already. */
  readonly #toldEdges = new Set<number | undefined>();

  constructor(node: Node, wireAt: (index: number) => Wire | undefined, scopes: GraphScopes) {
    this.#node = node;
    this.#wireAt = wireAt;
    this.#scopes = scopes;
    this.#assembler = new Assembler(wireAt, scopes);
  }

  ofPort(port: string, { root, tied }: BuiltValue, target: Typed): InputFault[] {
    if (tied.length === 0) return [];
    if (target.type.kind === "schema") return this.#proven({ piece: root, at: [port] }, target, new Set());
    const faults: InputFault[] = [];
    // The first fault is the innermost, and so the nearest to its cause.
    for (const { container, path } of tied) {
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
      return fits ? [] : [noCaseFault(this.#node, container, at)];
    }
    const lengths = Array.from(container.parts.values(), (row) => this.#assembler.lengthOf(row));
    const known = [...new Set(lengths)].flatMap((length) => length?.toString() ?? []);
    const needs = `but ${typed.scope.brief(typed.type)} needs rows of one length`;
    if (known.length > 1) {
      const reason = `It has rows of ${listOf(known, "and")} elements, ${needs}`;
      return [faultAt(this.#node, at, INCOMPATIBLE, { code: "wrong_length", reason })];
    }
    if (lengths.length === 1 || !lengths.includes(undefined)) return [];
    return [
      faultAt(this.#node, at, NARROWED, { code: "narrowing", reason: `It may get rows of any length, ${needs}` }),
    ];
  }

  /** The parts at the keys `scattered` are lists, of which each run gets one element. */
  #proven(root: PlacedPiece, target: Typed, scattered: ReadonlySet<string>): InputFault[] {
    const faultsWith = (mayOmit: boolean): InputFault[] => {
      const source = this.#assembler.schemaOf(root.piece, { scattered, mayOmit });
      const proof = source && this.#scopes.compare(source, target);
      if (proof?.prover) return this.#told(proof, root, scattered);
      const reason = "Portgauge cannot tell whether the parts go together: they are too large to compare as one";
      return [faultAt(this.#node, root.at, NARROWED, { code: "undecided", reason })];
    };
    const faults = faultsWith(false);
    const optional = this.#assembler.omittedIn(root.piece);
    const [omitted] = faults.length === 0 && optional.length > 0 ? faultsWith(true) : [];
    const wire = omitted && (optional.find(({ index }) => index === omitted.fault.edge) ?? optional[0]);
    const reason = "The source may give no value, and the other inputs may not do without it";
    const hint = "Give the source a default, or make it required.";
    const all = wire ? [faultAtEdge(wire, NARROWED, { code: "narrowing", reason, hint })] : faults;
    for (const { fault } of all) this.#toldEdges.add(fault.edge);
    return all;
  }

  /** Tells each finding at the edge, the value or the container in which it lies. */
  #told(proof: Proven, root: PlacedPiece, scattered: ReadonlySet<string>): InputFault[] {
    const placed = proof.findings.flatMap((finding) => {
      const place = placeOf(finding.path, root, scattered);
      const path = finding.path.slice(place.at.length - root.at.length);
      // That another element of a typed list passes does not excuse this one.
      const own = place.isScattered && place.piece.from === "value" ? unexcused(finding) : finding;
      return this.#isIdle(own, place) ? [] : { place, finding: { ...own, path, container: undefined } };
    });
    // Each field that is missing is an input of its own.
    const groups = groupBy(placed, ({ place, finding }) =>
      JSON.stringify(
        place.piece.from === "parts" && finding.cause === "missing_field" ? [place.at, finding.path] : place.at,
      ),
    );
    return Array.from(groups.values(), (group) => {
      const [{ place }] = group;
      const own = { ...proof, findings: group.map(({ finding }) => finding) };
      const wire = place.piece.from === "edge" ? this.#wireAt(place.piece.feed.index) : undefined;
      return faultOfProof(this.#node, own, place, wire, root.at.length === 0);
    });
  }

  /** Whether a narrowing is told already, or is none. */
  #isIdle(finding: ProofFinding, { piece, isScattered }: PlacedPiece): boolean {
    if (finding.rank === INCOMPATIBLE) return false;
    if (piece.from === "edge") {
      const wire = this.#wireAt(piece.feed.index);
      return !wire || rankOfWire(wire, this.#scopes) > SAFE || this.#toldEdges.has(wire.index);
    }
    if (finding.cause !== "unpromised") return false;
    // What the workflow's author types in or builds is of the port's own brand. Only edges can bring another unit.
    const hasEdges = this.#assembler.wiresIn(piece).length > 0;
    return !hasEdges || (finding.wanted.about !== "unit" && !isScattered);
  }
}

/** The deepest piece that a path leads to. A scattered port's path goes on in its elements, and so names no part of it. */
function placeOf(path: Path, root: PlacedPiece, scattered: ReadonlySet<string>): PlacedPiece {
  let place = root;
  for (const key of path) {
    const piece = place.piece.from === "parts" && !place.isScattered ? place.piece.parts.get(key) : undefined;
    if (!piece) break;
    place = { piece, at: [...place.at, key], isScattered: place === root && scattered.has(String(key)) };
  }
  return place;
}
