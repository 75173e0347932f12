// Runs a command on the types that it is given, and shows an error in one with a caret under it.
import { type ConnectionRequest, type Declarations, PortgaugeError, type TypeExpression } from "../shared/index.ts";
import { expressionOf, readSchemaIn, recover, type Side } from "../shared/internal.ts";
import { diagnosticOf, showDiagnostics } from "./diagnostics.ts";
import { type GivenType, givenType } from "./given-types.ts";
import { readDeclarations } from "./option-files.ts";
import { type Options, UsageError } from "./options.ts";
import { stderr, stdout } from "./terminal.ts";

/** For a command that takes a SOURCE and a TARGET. With `typesFail`, warnings about --types are to fail it. */
export async function withConnection(
  command: string,
  words: readonly string[],
  options: Options,
  work: (request: ConnectionRequest, typesFail: boolean) => number,
): Promise<number> {
  const [source, target] = words;
  if (source === undefined || target === undefined || words.length > 2)
    throw new UsageError(`${command} takes a SOURCE and a TARGET; quote a type that has spaces or brackets`);
  const from = await givenType("source", source, options.from ?? options.dialect, options);
  const to = await givenType("target", target, options.to ?? options.dialect, options);
  const dialect = options.dialect ?? (from.dialect === to.dialect ? from.dialect : undefined);
  const { types, fails } = await readDeclarations({ ...options, dialect });
  return withExpressions(
    { source: from, target: to },
    dialect === "json-schema" ? types : undefined,
    options,
    (read) => {
      const dialects = { dialect, source_dialect: from.dialect, target_dialect: to.dialect };
      const { strict, lenient } = options;
      return work({ source: read("source"), target: read("target"), ...dialects, strict, lenient, types }, fails);
    },
  );
}

/** In an OpenAPI document, a source is read as an output is, and a target as an input. */
const SIDES: Readonly<Record<string, Side>> = { source: "outputs", target: "inputs" };

/** `schemas` are the named schemas that a part of a file may refer to. */
export function withExpressions(
  expressions: Readonly<Record<string, GivenType>>,
  schemas: Declarations | undefined,
  options: Options,
  work: (read: (name: string) => TypeExpression) => number,
): number {
  const read = (name: string): TypeExpression => {
    const { text = "", dialect = "mecapy", part } = expressions[name] ?? {};
    try {
      return part
        ? readSchemaIn(part.neighbours.sent, part.fragment, SIDES[name], schemas)
        : expressionOf(text, dialect, name);
    } catch (error) {
      throw new PortgaugeError(
        recover(error).map((one) => (one.loc[1] === "file" ? { ...one, loc: one.loc.with(1, name) } : one)),
      );
    }
  };
  try {
    return work(read);
  } catch (error) {
    const detail = recover(error);
    if (options.format === "json") stdout.json({ detail });
    for (const error of options.format === "json" ? [] : detail) {
      const field = String(error.loc[1] ?? "portgauge");
      const { name = field, text = "", part } = expressions[field] ?? {};
      showDiagnostics(stderr, { name, text }, [
        {
          ...diagnosticOf(error, text, error.loc.length === 2 ? error.offset : undefined),
          elsewhere: part?.neighbours.textOf(error.file),
        },
      ]);
    }
    return 2;
  }
}
