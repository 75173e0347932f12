// Puts in words why the parts of a port, or the inputs of a tool, do not go together.
import { partOf } from "../adapters/parts.ts";
import type { Path } from "../base/json.ts";
import { problemReport } from "../base/problems.ts";
import { listOf, quote, quoteUnlessIdentifier, shorten } from "../base/words.ts";
import { INCOMPATIBLE, NARROWED, type Rank, worse } from "../compare/findings.ts";
import { explain, reasonAgainst } from "../explain/problems.ts";
import type { Proven } from "../scope/dialect.ts";
import { OBJECT } from "../sets/kinds.ts";
import type { BuiltPart, Piece } from "./built-value.ts";
import type { Node } from "./nodes.ts";
import type { FaultList, InputFault } from "./report.ts";
import { describeEnd, describeWire, type Wire } from "./wires.ts";

/** A piece, by its path from the node: the port's name, and then the keys inside the port. */
export interface PlacedPiece {
  readonly piece: Piece;
  readonly at: Path;
  /** It is the list at a scattered port, and what is found there is about its elements. */
  readonly isScattered?: boolean;
}

interface Wording {
  readonly code: string;
  /** If it starts with "It", the message has the port or the node in place of that. */
  readonly reason: string;
  readonly hint?: string | undefined;
}

export function faultAt(
  node: Node,
  at: Path,
  rank: Rank,
  wording: Wording,
  list: FaultList = "subtyping_violations",
): InputFault {
  const { code, reason, hint } = wording;
  const [port, ...path] = at;
  const subject = port === undefined ? `The node ${quote(node.key)}` : `The input ${placeName(node, at)}`;
  const problem = { severity: rank === INCOMPATIBLE ? "error" : "warning", code, path: [], message: reason } as const;
  const fault = {
    node_key: node.key,
    ...(port !== undefined && { port: String(port).normalize() }),
    ...(path.length > 0 && { path }),
    message: reason.startsWith("It ") ? subject + reason.slice("It".length) : `${subject}: ${reason}`,
    ...(list !== "unconnected_function_inputs" && { reason, problems: [problem] }),
  };
  return { list, rank, fault, hint };
}

export function faultAtEdge({ index, edge, to, path }: Wire, rank: Rank, wording: Wording): InputFault {
  const told = faultAt(to, [edge.target_port, ...path], rank, wording);
  return { ...told, fault: { edge: index, ...told.fault, message: `${describeWire(edge)}: ${wording.reason}` } };
}

/** No member of a union takes the parts. If each member lacks a field, that is an input still to be fed. */
export function noCaseFault(node: Node, container: BuiltPart, at: Path): InputFault {
  const needs = needsOfCases(container);
  const isOpen = needs.length > 0 && needs.every((names) => names.some((name) => !container.parts.has(name)));
  const reason = `It is given ${givenTo(container)}, which no one case of its type takes`;
  const wording = { code: "no_member", reason, hint: hintOfCases(needs) };
  return faultAt(node, at, INCOMPATIBLE, wording, isOpen ? "unconnected_function_inputs" : "subtyping_violations");
}

/** `proof` has only the findings at this place, with their paths from there. `wire` is the place's own, if it has one. */
export function faultOfProof(
  node: Node,
  proof: Proven,
  place: PlacedPiece,
  wire: Wire | undefined,
  isOfTool: boolean,
): InputFault {
  const { piece, at, isScattered } = place;
  const rank = proof.findings.reduce<Rank>((worst, finding) => worse(worst, finding.rank), NARROWED);
  const ofKeys = piece.from === "parts" && !isScattered && rank === INCOMPATIBLE && faultOfKeys(node, proof, piece, at);
  if (ofKeys) return ofKeys;
  const explanation = explain(proof, node.scope, false);
  const [{ code = "constraint", hint = undefined } = {}] = explanation.problems;
  const opening =
    piece.from === "parts" && !isScattered
      ? `It has ${at.length === 0 ? "inputs" : "parts"} that ${rank === INCOMPATIBLE ? "do" : "may"} not go together`
      : `With ${isOfTool ? "the node's other inputs" : "the port's other parts"}`;
  const reason = `${opening}: ${reasonAgainst(explanation)}`;
  const list =
    piece.from === "value" && rank === INCOMPATIBLE && !isOfTool ? "invalid_input_values" : "subtyping_violations";
  const told = wire ? faultAtEdge(wire, rank, { code, reason, hint }) : faultAt(node, at, rank, { code, reason }, list);
  return { ...told, fault: { ...told.fault, ...problemReport(explanation.problems, explanation.truncated) } };
}

/** The solver's words speak of a source's values. These faults are better told by which parts are fed. */
function faultOfKeys(
  node: Node,
  { findings: [first] }: Proven,
  container: BuiltPart,
  at: Path,
): InputFault | undefined {
  if (first?.cause === "missing_field") {
    const holder = at.length === 0 ? "the node" : placeName(node, at);
    const reason = `It has no edge and no value, and is needed when ${holder} is given ${givenTo(container)}`;
    return faultAt(
      node,
      [...at, ...first.path],
      INCOMPATIBLE,
      { code: first.cause, reason },
      "unconnected_function_inputs",
    );
  }
  if (first?.cause === "no_member") return noCaseFault(node, container, at);
  if (first?.cause !== "several_members") return undefined;
  const reason = `It is given ${givenTo(container)}, which several cases of its oneOf take, and exactly one must`;
  return faultAt(node, at, INCOMPATIBLE, { code: "no_member", reason, hint: hintOfCases(needsOfCases(container)) });
}

/** The fields that each member of a union requires. */
function needsOfCases({ shape, kind }: BuiltPart): string[][] {
  const members = shape.members().filter(({ kinds }) => kinds & kind);
  return members.map((member) => member.names.filter((name) => partOf(member, name)?.isRequired));
}

function hintOfCases(needs: readonly string[][]): string | undefined {
  const cases = new Set(needs.map(listOfFields));
  return cases.size > 1 && !cases.has("") ? `Give it ${[...cases].slice(0, 8).join(", or else ")}.` : undefined;
}

function placeName({ key }: Node, [port, ...path]: Path): string {
  return describeEnd(key, String(port), path);
}

function givenTo({ parts, kind }: BuiltPart): string {
  return kind === OBJECT ? listOfFields(Array.from(parts.keys(), String)) || "nothing" : "these elements";
}

function listOfFields(names: readonly string[]): string {
  return listOf(
    names.map((name) => quoteUnlessIdentifier(shorten(name))),
    "and",
  );
}
