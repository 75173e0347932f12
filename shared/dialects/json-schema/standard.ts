// Schemas of validation libraries, such as Zod and ArkType, by the Standard JSON Schema interface.
import { refuse } from "../../base/errors.ts";
import type { Path } from "../../base/json.ts";
import { shorten } from "../../base/words.ts";

export type Role = "input" | "output";

interface StandardSchema {
  readonly "~standard": {
    readonly vendor?: string;
    readonly jsonSchema?: Readonly<Record<Role, (options: { readonly target: string }) => unknown>>;
  };
}

/** Zod also hangs the interface, hidden, on the JSON Schema that it writes. That stays JSON Schema. */
export function isStandardSchema(value: unknown): value is StandardSchema {
  if (typeof value !== "function" && (typeof value !== "object" || value === null)) return false;
  if (!("~standard" in value) || !Object.values(Object(value["~standard"])).some((part) => typeof part === "function"))
    return false;
  return Object.getPrototypeOf(value) !== Object.prototype || Object.keys(value).includes("~standard");
}

/** What the schema takes, or what it gives. */
export function jsonSchemaOf(
  { "~standard": { vendor = "its library", jsonSchema } }: StandardSchema,
  role: Role,
  loc: Path,
): unknown {
  if (!jsonSchema)
    return refuse(
      "unmappable",
      loc,
      `This schema of ${vendor} lacks the Standard JSON Schema interface; convert it to JSON Schema first`,
    );
  try {
    return jsonSchema[role]({ target: "draft-2020-12" });
  } catch (error) {
    const cause = shorten(error instanceof Error ? error.message : String(error));
    return refuse("unmappable", loc, `${vendor} cannot write this schema's ${role} as JSON Schema: ${cause}`);
  }
}
