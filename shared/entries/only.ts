// What an entry point with a single dialect does with a request's `dialect`.
import { refuse } from "../base/errors.ts";
import type { Dialect, Dialects } from "../scope/dialect.ts";

/** `dialect` is the default. Another is refused, since reading its types as this one's could give a wrong answer. */
export function only(dialect: Dialect): Dialects {
  return (name = dialect.name, field = "dialect") =>
    name === dialect.name
      ? dialect
      : refuse(
          "invalid",
          ["body", field],
          `portgauge/${dialect.name} has no dialect "${name}"; import from portgauge/${name} or portgauge`,
        );
}
