// Reads a function that a workflow gives directly.
import { PortgaugeError } from "../base/errors.ts";
import { asMap, nestsDeeperThan, type Path } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { checkRequest } from "../base/request.ts";
import { GenericNames } from "../documents/generics.ts";
import { type Port, type Side, type Signature, untyped } from "../documents/signature.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Scopes } from "../scope/scopes.ts";
import { FunctionVersion, PortSpec } from "./request.ts";

/** By their JSON text. A library writes the same few schemas on thousands of ports, and each is read only once. */
const SCHEMAS_READ = new WeakMap<Scope, Map<string, Type>>();

export function signatureOf(written: unknown, path: Path, scopes: Scopes): Signature {
  scopes.budget.spend(8);
  const version = written === null ? {} : checkRequest(FunctionVersion, written, ["body", ...path]);
  const scope = scopes.of(version.dialect);
  const dialect = scope.dialect.name;
  if (!version.inputs && !version.outputs) return untyped(dialect, path);
  const names = new GenericNames(asMap(version.generics), scope, ["body", ...path, "generics"]);
  if (names.errors.length > 0) throw new PortgaugeError(names.errors);
  const sharesTypes = dialect === "json-schema" && Object.keys(version.generics ?? {}).length === 0;
  const read = (type: unknown, loc: Path): Type =>
    sharesTypes ? readOnce(type, loc, scope) : scope.read(type, loc, names);
  const portsOf = (side: Side): Map<string, Port> =>
    new Map(
      Object.entries(version[side] ?? {}).map(([name, port]) => {
        scopes.budget.spend(8);
        const { type, required } = checkRequest(PortSpec, port, ["body", ...path, side, name]);
        const at = [...path, side, name, "type"];
        return [
          name.normalize(),
          { type: read(type, ["body", ...at]), description: null, required: required ?? true, path: at },
        ];
      }),
    );
  const ports = { inputs: portsOf("inputs"), outputs: portsOf("outputs") };
  const generics = names.genericsOf(ports, (port) => ["body", ...port.path]);
  return { typed: true, dialect, ...ports, generics, path };
}

function readOnce(schema: unknown, loc: Path, scope: Scope): Type {
  const text = exactText(schema);
  if (text === undefined) return scope.read(schema, loc);
  scope.budget.spend(4 + (text.length >> 4));
  const known = SCHEMAS_READ.get(scope) ?? new Map<string, Type>();
  const type = known.get(text) ?? scope.read(schema, loc);
  SCHEMAS_READ.set(scope, known.set(text, type));
  return type;
}

/** Gives `undefined` if the text could stand for another value too, as a null does for a number that is not finite. */
function exactText(schema: unknown): string | undefined {
  if (nestsDeeperThan(schema, LIMITS.nesting)) return undefined;
  try {
    const text = JSON.stringify(schema);
    return /[^"]null/.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}
