// Gives an entry point's operations their dialects.
import { refuse } from "../base/errors.ts";
import type { DialectFactory, DialectName, Dialects } from "../scope/dialect.ts";

/** `own` is the default. Another is refused, since reading its types as this one's could give a wrong answer. */
export function only(own: DialectName, factory: DialectFactory): Dialects {
  return (name = own, field = "dialect") => {
    if (name === own) return factory;
    return refuse(
      "invalid",
      ["body", field],
      `portgauge/${own} has no dialect "${name}"; import from portgauge/${name} or portgauge`,
    );
  };
}

/** Mark each call as pure, so that a bundler drops the operations that a program does not use. */
export function using<Given extends Dialects, Request, Result>(
  dialects: Given,
  operation: (request: Request, dialects: Given) => Result,
): (request: Request) => Result {
  return (request) => operation(request, dialects);
}
