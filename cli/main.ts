#!/usr/bin/env node
// The portgauge command.
import { Budget, didYouMean, nearMisses, quote, VERSION } from "../shared/internal.ts";
import { adapt } from "./adapt.ts";
import { compare } from "./diff.ts";
import { HELP, type Options, readOptions, UsageError } from "./options.ts";
import { plain, stderr, stdout } from "./terminal.ts";
import { catalog, check, schema } from "./type-commands.ts";
import { validate } from "./validate.ts";

type Command = (words: readonly string[], options: Options) => Promise<number>;

const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ check, adapt, catalog, schema, validate, diff: compare }),
);

async function main(args: readonly string[]): Promise<number> {
  const options = readOptions(args);
  const [name, ...words] = options.words;
  if (options.help || options.version || name === "help") {
    stdout.line(options.version ? VERSION : HELP);
    return 0;
  }
  if (name === undefined) {
    stderr.line(HELP);
    return 2;
  }
  const command = COMMANDS.get(name);
  if (options.workflowFiles.length > 0 && command && name !== "diff")
    throw new UsageError("--workflow goes with diff; to check a workflow, name it after validate");
  if (options.format === "github" && command && name !== "diff" && name !== "validate")
    throw new UsageError("--format github goes with validate and diff, which have places in files to annotate");
  if (
    (options.acceptFile !== undefined || options.semver || options.format === "markdown") &&
    command &&
    name !== "diff"
  )
    throw new UsageError("--accept, --semver and --format markdown go with diff");
  if (options.fix && command && name !== "validate") throw new UsageError("--fix goes with validate");
  if ((options.language ?? options.choice) && command && name !== "adapt")
    throw new UsageError("--language and --choice go with adapt");
  if (command) return command(words, options);
  throw new UsageError(
    `Unknown command ${quote(name)}. ${didYouMean(nearMisses(name, COMMANDS.keys(), new Budget())) ?? "See portgauge --help."}`,
  );
}

// A write reports its failure later, so only at exit is it known whether all the output arrived.
process.once("beforeExit", () => {
  if (!stdout.failure) return;
  stderr.line(`portgauge: Cannot write to standard output: ${plain(stdout.failure.message)}`);
  process.exitCode = 2;
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  stderr.line(`portgauge: ${plain(error instanceof Error ? error.message : String(error))}`);
  process.exitCode = 2;
}
