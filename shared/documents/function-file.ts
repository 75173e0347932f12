// What each function source's reader takes and gives.
import type { Path } from "../base/json.ts";
import type { Problem } from "../base/problems.ts";
import type { FunctionSource } from "../function-sources/table.ts";
import type { Type } from "../model/type.ts";
import type { Data, Locator } from "../text/data.ts";
import type { Signature } from "./signature.ts";

/** A file as it was sent. It is decoded or parsed when that is first asked for. */
export interface SentFile {
  readonly loc: Path;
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
  readonly functions: ReadonlyMap<string, Signature>;
  /** The types that it declares for other files to use. */
  readonly declared?: ReadonlyMap<string, Type>;
  /** Where its functions stand. */
  readonly path: Path;
  readonly placesOf: Locator | undefined;
  /** What its reader passed over in the functions that are `wanted`. `undefined` stands for the rest of the file. */
  readonly warningsAbout: (wanted: (name: string | undefined) => boolean) => FunctionWarning[];
}
