// An adapter's step, for the OpenAPI document. Requests are checked by `readSteps`, which says more of a faulty one.
import * as v from "valibot";
import { documented } from "../../shared/base/request.ts";

const steps = v.array(v.lazy(() => AdapterStep));
const step = (name: string, argument: v.GenericSchema, does: string): v.GenericSchema =>
  v.strictObject({ [name]: documented(argument, does) });

export const AdapterStep: v.GenericSchema = v.union([
  step(
    "pick",
    v.union([v.string(), v.pipe(v.number(), v.integer(), v.minValue(0))]),
    "Takes a field, an entry or an element.",
  ),
  step("convert", v.string(), "Converts a number, or a vector, to this unit."),
  step("each", steps, "Adapts each element of a list, or value of a dict."),
  step("build", v.record(v.string(), steps), "Makes an object. Each field's steps start from the whole value."),
  step("wrap", v.literal("list"), "Makes a list of one."),
  step("default", v.unknown(), "Replaces null or an absent value."),
  step("as", v.string(), "Renames a quantity, within one dimension and unit."),
]);
