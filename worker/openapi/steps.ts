// An adapter's step, for the OpenAPI document. Requests are checked by `readSteps`, which says more of a faulty one.
//
// It is plain JSON Schema, since each further part of Valibot that it used would be compiled at start-up.
import { isRecord } from "../../shared/base/json.ts";
import { described } from "../../shared/base/request.ts";

export const EACH_STEP = { items: { $ref: "#/components/schemas/AdapterStep" } };

const steps = { type: "array", ...EACH_STEP };

function step(name: string, argument: object, description: string): object {
  const properties = { [name]: { ...argument, description } };
  return { type: "object", properties, required: [name], additionalProperties: false };
}

export const AdapterStep = described(isRecord, "a step", {
  anyOf: [
    step("pick", { type: ["string", "integer"], minimum: 0 }, "Takes a field, an entry or an element."),
    step("convert", { type: "string" }, "Converts a number, or a vector, to this unit."),
    step("each", steps, "Adapts each element of a list, or value of a dict."),
    step(
      "build",
      { type: "object", additionalProperties: steps },
      "Makes an object. Each field's steps start from the whole value.",
    ),
    step("wrap", { const: "list" }, "Makes a list of one."),
    step("default", {}, "Replaces null or an absent value."),
    step("as", { type: "string" }, "Renames a quantity, within one dimension and unit."),
  ],
});
