// Turns each function of an interface into a tool's JSON Schemas.
import { recover } from "../../base/errors.ts";
import type { JsonObject } from "../../base/json.ts";
import { quote } from "../../base/words.ts";
import { writeSchema } from "../../model/write-schema.ts";
import { type Context, readTypeAt } from "./context.ts";
import type { Block, FunctionLine, Name, TypeText } from "./syntax.ts";

export interface FacetTool {
  /** `Interface.function` */
  readonly name: string;
  readonly parameters: JsonObject;
  readonly returns: JsonObject;
}

export function toolsOf(interfaces: readonly Block[], context: Context): FacetTool[] {
  const tools: FacetTool[] = [];
  const names = new Set<string>();
  for (const { title, functions, offset } of interfaces) {
    if (!title)
      context.problems.error(offset, { code: "F003", message: "An interface needs a name, as in @interface Weather" });
    for (const line of title ? functions : []) {
      const name = context.scope.budget.spendOn(`${title?.name}.${line.name}`);
      const isNew = claim(names, { name, offset: line.offset }, context);
      const schemas = schemasOf(line, context);
      if (isNew && schemas) tools.push({ name, ...schemas });
    }
  }
  return tools;
}

function schemasOf(line: FunctionLine, context: Context): Omit<FacetTool, "name"> | undefined {
  const effect = line.attributes.find(({ name }) => name === "effect")?.value;
  if (effect?.kind !== "primitive" || typeof effect.value !== "string" || effect.value === "") {
    context.problems.error(line.offset, {
      code: "F456",
      message: `The function ${quote(line.name)} has no effect`,
      hint: 'End the line with (effect="read"), for one.',
    });
  }
  const required = new Set<string>();
  const properties = line.parameters.flatMap((parameter) => {
    const schema = schemaOf(parameter.type, context);
    return claim(required, parameter, context) && schema ? [[parameter.name, schema] as const] : [];
  });
  const returns = schemaOf(line.returns, context);
  if (!returns || properties.length < line.parameters.length) return undefined;
  return {
    parameters: {
      type: "object",
      properties: Object.fromEntries(properties),
      required: [...required],
      additionalProperties: false,
    },
    returns,
  };
}

function schemaOf(written: TypeText, context: Context): JsonObject | undefined {
  const type = readTypeAt(written, context);
  try {
    return type && writeSchema(type, [], context.scope);
  } catch (error) {
    context.scope.budget.spend(150);
    for (const { msg } of recover(error))
      context.problems.error(written.offset, { code: "F452", message: `${msg}, so a tool cannot take or give it` });
    return undefined;
  }
}

function claim(taken: Set<string>, { name, offset }: Name, { problems }: Context): boolean {
  if (taken.has(name)) problems.error(offset, { code: "F452", message: `${quote(name)} is declared twice` });
  return taken.size < taken.add(name).size;
}
