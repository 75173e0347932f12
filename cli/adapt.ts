// `adapt`: lists the adapters for a refused connection, or writes one as code.
import {
  type Adapter,
  type ConnectionRequest,
  checkConnection,
  suggestAdapters,
  toAdapterCode,
} from "../shared/index.ts";
import { plural } from "../shared/internal.ts";
import { withConnection } from "./expressions.ts";
import { type Options, UsageError } from "./options.ts";
import { plain, stderr, stdout, type Terminal } from "./terminal.ts";

export function adapt(words: readonly string[], options: Options): Promise<number> {
  const { language, choice, format } = options;
  if (choice && !language) throw new UsageError("--choice goes with --language");
  return withConnection("adapt", words, options, (request, typesFail) => {
    const suggested = suggestAdapters(request);
    const { adapters } = suggested;
    const { compatibility, reason } = checkConnection(request);
    const isAllowed = compatibility === "ALLOWED";
    // With --language, standard output holds the code alone, so that it can go into a file.
    const out = language ? stderr : stdout;
    if (format === "json" && !language) stdout.json(suggested);
    else if (isAllowed) out.line(`No adapter is needed (${suggested.fit}): ${plain(reason)}`);
    else if (adapters.length === 0) out.line(`No adapter was found: ${plain(reason)}`);
    else for (const [index, adapter] of adapters.entries()) showAdapter(out, adapter, index + 1);
    if (!isAllowed && adapters.length === 0) return 1;
    if (language) writeCode(request, isAllowed ? [] : chosen(adapters, choice).steps, language, options);
    return typesFail || (options.errorOnWarnings && suggested.problems) ? 1 : 0;
  });
}

function showAdapter(out: Terminal, { summary, steps, fit, lossless }: Adapter, number: number): void {
  out.line(
    `${number}. ${plain(summary)} ${out.paint(lossless ? "green" : "yellow", `(${fit}, ${lossless ? "lossless" : "a choice"})`)}`,
  );
  out.line(`   ${plain(JSON.stringify(steps))}`);
}

/** Code for the wrong one of two fields would look just as right, so that choice is never made unasked. */
function chosen(adapters: readonly Adapter[], choice: number | undefined): Adapter {
  const lossless = adapters.filter((adapter) => adapter.lossless);
  const [only, another] = lossless.length > 0 ? lossless : adapters;
  const adapter = choice ? adapters[choice - 1] : another ? undefined : only;
  if (!adapter)
    throw new UsageError(
      `Say which to write with --choice: there ${adapters.length === 1 ? "is" : "are"} ${plural(adapters.length, "adapter")}`,
    );
  return adapter;
}

function writeCode(
  request: ConnectionRequest,
  steps: Adapter["steps"],
  language: NonNullable<Options["language"]>,
  { format }: Options,
): void {
  const written = toAdapterCode({ ...request, steps, language });
  if (format === "json") stdout.json(written);
  else stdout.line(written.code.trimEnd());
}
