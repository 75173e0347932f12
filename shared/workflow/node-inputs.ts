// Judges what a node is given as a whole: the values typed into it, and the ports that are built from parts.

import { withinLimits } from "../adapters/step-error.ts";
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { CappedList, charged, type Problem, problemReport } from "../base/problems.ts";
import { describeValue } from "../base/words.ts";
import { INCOMPATIBLE } from "../compare/findings.ts";
import { mustBeFed } from "../documents/signature.ts";
import { reasonAgainst } from "../explain/problems.ts";
import { typeLacks } from "../explain/sentences.ts";
import type { Typed } from "../scope/scope.ts";
import { ARRAY } from "../sets/kinds.ts";
import type { NodeBinder, NodeBindings } from "./bind-node.ts";
import { BuiltValue, type OpenPart, type Piece, type TypedPart } from "./built-value.ts";
import { saysMoreThanPorts } from "./node-signatures.ts";
import { isGeneric, type Node } from "./nodes.ts";
import { pathTreeOf } from "./path-tree.ts";
import type { InputFault } from "./report.ts";
import type { GraphScopes } from "./scopes.ts";
import { judgeAt } from "./values.ts";
import { WholeJudge } from "./whole-inputs.ts";
import { describeEnd, type Feed, portNameOf, rankOfWire, type Wire } from "./wires.ts";

/** The edges into one node, and what they made of its generic names. */
export interface NodeInputs {
  readonly node: Node;
  readonly feeds: readonly Feed[];
  /** The wire of an edge, with its generic names substituted. An edge whose source has no known type has none. */
  readonly wireAt: (index: number) => Wire | undefined;
  readonly names: NodeBindings;
}

/** What a port is given. Without a piece, it has a fault already. */
interface PortResult {
  readonly faults: InputFault[];
  readonly piece?: Piece;
}

export class InputJudge {
  readonly #scopes: GraphScopes;
  readonly #binder: NodeBinder;
  readonly #tied = new Map<Typed["type"], boolean>();

  constructor(scopes: GraphScopes, binder: NodeBinder) {
    this.#scopes = scopes;
    this.#binder = binder;
  }

  /** Whether this wire can bear on a fault that `faultsOf` finds. */
  dependsOn({ to, path }: Wire): boolean {
    return path.length > 0 || isGeneric(to) || this.#tiedInputsOf(to) !== undefined;
  }

  faultsOf(inputs: NodeInputs): InputFault[] {
    return withinLimits(["body", "nodes", inputs.node.index], () => this.#faultsOf(inputs));
  }

  #faultsOf(inputs: NodeInputs): InputFault[] {
    const { node, feeds } = inputs;
    const { signature, values } = node;
    const whole = this.#tiedInputsOf(node);
    if (!signature || (!whole && values.size === 0 && feeds.every(({ path }) => path.length === 0))) return [];
    this.#scopes.budget.spend(10 + 4 * (feeds.length + values.size));
    const byPort = groupBy(feeds, portNameOf);
    const judge = new WholeJudge(node, inputs.wireAt, this.#scopes);
    const results = Array.from(new Set([...values.keys(), ...byPort.keys()]), (name): [string, PortResult] => [
      name,
      this.#port(name, byPort.get(name) ?? [], inputs, judge),
    ]);
    const faults = results.flatMap(([, result]) => result.faults);
    if (!whole) return faults;
    const pieces = new Map(results.flatMap(([name, { piece }]) => (piece ? [[name, piece] as const] : [])));
    this.#scopes.budget.spend(signature.inputs.size);
    const isComplete = [...signature.inputs].every(([name, port]) => pieces.has(name) || !mustBeFed(signature, port));
    return isComplete && pieces.size === results.length ? [...faults, ...judge.ofTool(pieces, whole)] : faults;
  }

  /** The schema of a tool's inputs, if it says more than its ports do one by one. */
  #tiedInputsOf({ signature, scope }: Node): Typed | undefined {
    const type = signature?.schemas?.inputs?.type;
    if (!type) return undefined;
    const isTied = this.#tied.get(type) ?? saysMoreThanPorts(this.#scopes.shapeOf({ type, scope }));
    this.#tied.set(type, isTied);
    return isTied ? { type, scope } : undefined;
  }

  #port(name: string, feeds: readonly Feed[], { node, names, wireAt }: NodeInputs, judge: WholeJudge): PortResult {
    const [port, typedIn] = [node.signature?.inputs.get(name), node.values.get(name)];
    const { tree, overlaps } = pathTreeOf(feeds);
    if (!port || overlaps.length > 0) return { faults: [] };
    const fits = (): boolean =>
      feeds.every(({ index }) => {
        const wire = wireAt(index);
        return wire !== undefined && rankOfWire(wire, this.#scopes) !== INCOMPATIBLE;
      });
    if (tree?.feed) return fits() ? { faults: [], piece: { from: "edge", feed: tree.feed } } : { faults: [] };
    // A dict needs no entry, and takes any.
    if (!typedIn && feeds.every(({ isEntry }) => isEntry)) return { faults: [] };
    const target = this.#binder.filled(node, port.type, names);
    const ofValue = (problems: Pick<CappedList<Problem>, "items" | "truncated">): InputFault[] =>
      problems.items.length === 0
        ? []
        : [valueFault(node, typedIn?.port ?? name, problems, this.#binder.remarksOn(node, port.type, names))];
    if (!tree) {
      const { problems, truncated = false } = judgeAt(target, typedIn?.value);
      const faults = ofValue({ items: [...problems], truncated });
      return faults.length > 0 ? { faults } : { faults, piece: { from: "value", value: typedIn?.value } };
    }
    const built = new BuiltValue(tree, this.#scopes.shapeOf(target), typedIn?.value);
    const faults = [
      ...ofValue(this.#problemsIn(built.typed)),
      ...built.open.map((open) => openFault(node, name, open)),
    ];
    if (faults.length > 0 || !fits()) return { faults };
    const together = judge.ofPort(name, built, target);
    return together.some(({ rank }) => rank === INCOMPATIBLE)
      ? { faults: together }
      : { faults: together, piece: built.root };
  }

  #problemsIn(typed: readonly TypedPart[]): CappedList<Problem> {
    const found = new CappedList<Problem>();
    const add = (problem: Problem): void => found.add(charged(problem, this.#scopes.budget), true);
    for (const { path, value, wanted } of typed) {
      if (found.truncated) break;
      if (wanted === undefined) add(strayPart(path));
      else if (typeof wanted === "number") {
        const message = `Expected ${wanted === ARRAY ? "an array" : "an object"} that edges can add to, but found ${describeValue(value)}`;
        add({ severity: "error", code: "wrong_type", path, message });
      } else
        for (const problem of judgeAt(wanted.typed, value).problems)
          add({ ...problem, path: [...path, ...problem.path] });
    }
    return found;
  }
}

function strayPart(path: Path): Problem {
  const key = path.at(-1);
  return typeof key === "string"
    ? { severity: "error", code: "extra_field", path, message: typeLacks(key) }
    : { severity: "error", code: "wrong_length", path, message: `The list takes no element ${key}` };
}

function valueFault(
  { key: node_key }: Node,
  port: string,
  { items, truncated }: Pick<CappedList<Problem>, "items" | "truncated">,
  remarks: readonly string[],
): InputFault {
  const report = problemReport(items, truncated);
  const message = [`The value of ${describeEnd(node_key, port)} is not valid`, reasonAgainst(report), ...remarks].join(
    ". ",
  );
  return {
    list: "invalid_input_values",
    rank: INCOMPATIBLE,
    fault: { node_key, port, message, ...report },
    hint: items[0]?.hint,
  };
}

function openFault({ key: node_key }: Node, port: string, { path, through, before }: OpenPart): InputFault {
  const part = describeEnd(node_key, port, path);
  const lacks = through === undefined ? `The input ${part} has` : `The inputs from ${part} to [${through}] have`;
  const gap = before ? `, though ${describeEnd(node_key, port, before.path.slice(0, path.length))} is fed` : "";
  return {
    list: "unconnected_function_inputs",
    rank: INCOMPATIBLE,
    fault: {
      ...(before && { edge: before.index }),
      node_key,
      port,
      path,
      message: `${lacks} no edge and no value${gap}`,
    },
    hint: before && "Number the elements from 0, without a gap.",
  };
}
