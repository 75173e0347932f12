// Checks a whole FACET document without running it.
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { quote } from "../../base/words.ts";
import { readBlocks } from "./blocks.ts";
import type { Context } from "./context.ts";
import { Evaluator } from "./evaluate.ts";
import { type Known, UNKNOWN } from "./known.ts";
import type { Block } from "./syntax.ts";
import { type FacetTool, toolsOf } from "./tools.ts";
import { typeVariables } from "./variables.ts";

export interface FacetContents {
  /** Each variable's declared or else inferred type, in order. */
  readonly variables: Readonly<Record<string, string>>;
  readonly tools: readonly FacetTool[];
}

const TYPED_BLOCKS = ["vars", "var_types", "interface", "import", "test"];
const KNOWN_BLOCKS = [...TYPED_BLOCKS, "meta", "context", "system", "user", "assistant", "policy"];

export function checkDocument(context: Context): FacetContents {
  const { problems, scope } = context;
  const blocks = readBlocks(problems, scope.budget);
  const named = (name: string): Block[] => blocks.filter((block) => block.name === name);
  const entriesOf = (name: string): Block["entries"] => named(name).flatMap(({ entries }) => entries);

  const known = new Map<string, Known>();
  for (const { title } of named("interface")) if (title) known.set(title.name, UNKNOWN);
  const evaluator = new Evaluator(context, known, named("import").length > 0);
  typeVariables(entriesOf("vars"), entriesOf("var_types"), known, evaluator, context);

  for (const block of blocks) {
    warnAbout(block, context);
    if (block.name !== "test") for (const { value } of block.attributes) evaluator.value(value);
    if (!TYPED_BLOCKS.includes(block.name)) for (const { value } of block.entries) evaluator.value(value);
  }
  const variables = entriesOf("vars").map(({ name }) => [name, scope.print((known.get(name) ?? UNKNOWN).type)]);
  return { variables: Object.fromEntries(variables), tools: toolsOf(named("interface"), context) };
}

function warnAbout({ name, title, offset }: Block, { problems, scope }: Context): void {
  if (name === "import") {
    problems.warning(offset, {
      code: "unresolved_import",
      message: `The import ${quote(title?.name ?? "")} is not followed, so what it defines is not checked`,
    });
  } else if (name === "input")
    problems.error(offset, { code: "F452", message: "@input may stand only at the start of an entry in @vars" });
  else if (!KNOWN_BLOCKS.includes(name)) {
    problems.warning(offset, {
      code: "unknown_block",
      message: `FACET has no block ${quote(`@${name}`)}`,
      hint: didYouMean(nearMisses(name, KNOWN_BLOCKS, scope.budget)),
    });
  }
}
