// What each function source's reader takes and gives.
import type { ErrorDetail } from "../base/errors.ts";
import type { Path } from "../base/json.ts";
import type { Problem } from "../base/problems.ts";
import type { FunctionSource } from "../function-sources/table.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Data, Locator } from "../text/data.ts";
import type { Neighbours } from "./neighbours.ts";
import type { Signature } from "./signature.ts";

/** A file as it was sent. It is decoded or parsed when that is first asked for. */
export interface SentFile extends Neighbours {
  /** In NFC. It is undefined for a file that was sent as a JSON value. */
  readonly text: () => string | undefined;
  readonly data: () => Data;
}

export interface FunctionWarning extends Problem {
  /** The function that it is about, if it is not about the whole file. */
  readonly function?: string | undefined;
}

export interface FunctionFile {
  readonly source: FunctionSource;
  /** The package's name, if it has one. */
  readonly name: string | null;
  /** A tool list's name, under which it offers its tools a second time. */
  readonly listName?: string | undefined;
  /** The version of OpenAPI that it is written in. */
  readonly openapi?: string;
  /** What an API calls itself. It is for people, and no node refers to it. */
  readonly title?: string | undefined;
  readonly functions: ReadonlyMap<string, Signature>;
  /** The errors that spoil only some of its functions, each of which then has a `fault`. */
  readonly errors?: readonly ErrorDetail[];
  /** Spells a port's type with pointers into the file, for when it is too long to write out. */
  readonly abridge?: (type: Type) => string;
  /** The types that it declares for other files to use. */
  readonly declared?: ReadonlyMap<string, Type>;
  /** Where its functions stand. */
  readonly path: Path;
  readonly placesOf: Locator | undefined;
  /** What its reader passed over in the functions that are `wanted`. `undefined` stands for the rest of the file. */
  readonly warningsAbout: (wanted: (name: string | undefined) => boolean) => FunctionWarning[];
}

/** Throws the errors that leave nothing of the file to use. `scope` is in the source's dialect. */
export type FileReader = (file: SentFile, scope: Scope) => FunctionFile;

/** Each function under every name that it has in its file. */
export function namedFunctions({ functions }: Pick<FunctionFile, "functions">): [name: string, Signature][] {
  return [...functions].flatMap(([name, signature]) =>
    Array.from(new Set([name, signature.route ?? name]), (one): [string, Signature] => [one, signature]),
  );
}
