// The functions that a workflow may use, by their ids, and the types that their files declare.
import type { Budget } from "../base/budget.ts";
import { PortgaugeError, refuse } from "../base/errors.ts";
import { addToGroup } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { quote } from "../base/words.ts";
import { declarationsAgree } from "../dialects/mecapy/declare.ts";
import { type FunctionFile, namedFunctions } from "../documents/function-file.ts";
import { SIDES, type Side, type Signature } from "../documents/signature.ts";
import { functionId, qualifiedId } from "../function-sources/table.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";

export class FunctionTable {
  /** By `function_version_id`. */
  readonly functions = new Map<string, Signature>();
  /** Each name that several lists give to different tools, with the ids that tell those apart. */
  readonly ambiguous = new Map<string, readonly string[]>();
  readonly packages = new Set<string | null>();
  readonly declared: Map<string, Type>;
  /** The workflow's own files, each with its place in the request. */
  readonly files: { readonly file: FunctionFile; readonly path: Path }[] = [];
  readonly #qualified = new Map<string, Signature>();
  /** By a tool's bare name. */
  readonly #qualifiedIds = new Map<string, string[]>();
  /** The ids that have no other form, and so can be given to only one function. */
  readonly #unqualified = new Set<string>();
  readonly #budget: Budget;

  constructor({ declared, budget }: Scope) {
    this.declared = new Map(declared);
    this.#budget = budget;
  }

  /** The functions with an id in `except` are left out. */
  add(file: FunctionFile, loc: Path, except?: ReadonlySet<string | null>): void {
    const { source, name, listName, declared } = file;
    const { kind, isPackage } = source;
    if (isPackage && name === null)
      refuse("invalid_manifest", loc, `The ${kind} has no name, so no node can refer to its functions`);
    for (const [typeName, type] of declared ?? []) {
      this.#budget.spend();
      const earlier = this.declared.get(typeName);
      if (earlier && !declarationsAgree(earlier, type, this.#budget))
        refuse("invalid_declaration", loc, `Two ${kind}s declare ${typeName} differently`);
      this.declared.set(typeName, type);
    }
    for (const [own, signature] of namedFunctions(file)) {
      const id = this.#budget.spendOn(functionId(source, name, own));
      if (except?.has(id)) continue;
      const earlier = this.functions.get(id);
      if (earlier && isPackage) refuse("invalid_manifest", loc, `Two ${kind}s define the function ${quote(id)}`);
      if (listName === undefined) this.#unqualified.add(id);
      else this.#qualify(id, signature, { ...file, listName }, loc);
      if (this.ambiguous.has(id) || this.#differ(earlier, signature)) {
        // Two APIs often share a route such as `GET /health`, which matters only to a node that uses it.
        const isOperation = (signature.route ?? earlier?.route) !== undefined;
        if (this.#unqualified.has(id) && !isOperation) refuseRival(id, signature, file, loc);
        this.ambiguous.set(id, this.#qualifiedIds.get(id) ?? []);
      }
      this.functions.set(id, signature);
    }
    this.packages.add(name);
  }

  /** To be called after the last file. An id that some function has in its own right keeps that meaning. */
  settleNames(): void {
    for (const name of this.ambiguous.keys()) this.functions.delete(name);
    for (const [id, signature] of this.#qualified) if (!this.functions.has(id)) this.functions.set(id, signature);
  }

  #qualify(name: string, signature: Signature, file: FunctionFile & { readonly listName: string }, loc: Path): void {
    const id = this.#budget.spendOn(qualifiedId(file.listName, name));
    const earlier = this.#qualified.get(id);
    if (this.#differ(earlier, signature)) refuseRival(id, signature, file, loc);
    if (!earlier) addToGroup(this.#qualifiedIds, name, id);
    this.#qualified.set(id, signature);
  }

  #differ(earlier: Signature | undefined, later: Signature): boolean {
    const textOfSide = (signature: Signature, side: Side): unknown =>
      signature.schemas
        ? signature.schemas[side]?.type.text(this.#budget)
        : Array.from(signature[side], ([name, { type, required }]) => [
            name,
            required,
            type.kind === "schema" && type.text(this.#budget),
          ]);
    const textOf = (signature: Signature): string =>
      this.#budget.spendOn(
        JSON.stringify([signature.route, signature.fault, ...SIDES.map((side) => textOfSide(signature, side))]),
      );
    return earlier !== undefined && (earlier.dialect !== later.dialect || textOf(earlier) !== textOf(later));
  }
}

function refuseRival(id: string, { path }: Signature, { source, placesOf }: FunctionFile, loc: Path): never {
  const msg = `The ${source.functionNoun} ${quote(id)} differs from an earlier function of that id`;
  const hint = 'To keep both, give each list its own "name", and use them as name/tool.';
  throw new PortgaugeError([{ loc: [...loc, ...path], type: "invalid", msg, hint, ...placesOf?.([path])[0] }]);
}
