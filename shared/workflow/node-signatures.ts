// The ports that a node has, where they differ from those that its function declares.
import type { Shape } from "../adapters/shape.ts";
import { PortgaugeError, recover } from "../base/errors.ts";
import type { Port, Signature } from "../documents/signature.ts";
import { checkSize } from "../model/size.ts";
import type { List, Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import { OBJECT } from "../sets/kinds.ts";
import type { GraphScopes } from "./scopes.ts";

/** Whether the schema of a tool's inputs says more than its ports do, which are the fields that it names outside any union. */
export function saysMoreThanPorts(inputs: Shape): boolean {
  return !inputs.isSeparable(OBJECT) || inputs.members().length > 0;
}

export class NodeSignatures {
  readonly #scopes: GraphScopes;
  readonly #withCasePorts = new Map<Signature, Signature>();
  /** One list type for each element type, so that a pair of them is compared only once. */
  readonly #lists = new Map<Scope, Map<Type, Type>>();

  constructor(scopes: GraphScopes) {
    this.#scopes = scopes;
  }

  /** Adds, as optional inputs, the fields that a tool names only in some case of its schema, such as a `oneOf`. */
  withCasePorts(signature: Signature): Signature {
    const whole = signature.schemas?.inputs;
    const known = this.#withCasePorts.get(signature);
    if (known || !whole) return known ?? signature;
    const shape = this.#scopes.shapeOf({ type: whole.type, scope: this.#scopes.of(signature.dialect) });
    const names = saysMoreThanPorts(shape) ? shape.names.filter((name) => !signature.inputs.has(name.normalize())) : [];
    const further = names.flatMap((name): [string, Port][] => {
      const type = shape.part(name)?.shape.typed.type;
      return type
        ? [[name.normalize(), { type, description: null, required: false, path: whole.path, isByCase: true }]]
        : [];
    });
    const completed =
      further.length > 0 ? { ...signature, inputs: new Map([...signature.inputs, ...further]) } : signature;
    this.#withCasePorts.set(signature, completed);
    return completed;
  }

  /** The node runs once for each element at the ports `over`. An output that one run may not give stays optional. */
  scattered(signature: Signature, over: ReadonlySet<string>, nodeIndex: number): Signature {
    const scope = this.#scopes.of(signature.dialect);
    scope.budget.spend(4 * (signature.inputs.size + signature.outputs.size));
    const asList = (port: Port): Port => ({ ...port, type: this.#listOf(port.type, scope) });
    try {
      const inputs = new Map(
        Array.from(signature.inputs, ([name, port]) => [
          name,
          over.has(name) ? { ...asList(port), required: true } : port,
        ]),
      );
      return {
        ...signature,
        inputs,
        outputs: new Map(Array.from(signature.outputs, ([name, port]) => [name, asList(port)])),
      };
    } catch (error) {
      const loc = ["body", "nodes", nodeIndex, "scatter"];
      throw new PortgaugeError(
        recover(error).map((one) => ({ ...one, loc, msg: `A port is too large as a list. ${one.msg}` })),
      );
    }
  }

  #listOf(element: Type, scope: Scope): Type {
    const lists = this.#lists.get(scope) ?? new Map<Type, Type>();
    const known = lists.get(element);
    if (known) return known;
    const { composer, tidy } = scope.dialect;
    const plain: List = { kind: "list", element };
    const list = composer?.list(element) ?? tidy?.(plain, [], scope.budget) ?? plain;
    checkSize(list, [], scope.budget);
    this.#lists.set(scope, lists.set(element, list));
    return list;
  }
}
