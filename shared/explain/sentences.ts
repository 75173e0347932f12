// The sentences that the walk's findings and the solver's have in common.
import { quote, quoteUnlessIdentifier, shorten } from "../base/words.ts";

export const MAY_BE_ABSENT = "The source is optional and may give nothing, but the target is required";
export const LIST_FOR_ONE = "An adapter can pick one element: see portgauge adapt.";
export const ONE_FOR_LIST = "An adapter can wrap it in a list: see portgauge adapt.";

export const DROP_FIELD = "An adapter can drop it: see portgauge adapt.";

export function fieldName(name: string): string {
  return quoteUnlessIdentifier(shorten(name));
}

export function sourceLacks(name: string): string {
  return `The target needs the field ${fieldName(name)}, which the source lacks`;
}

export function sourceMayOmit(name: string): string {
  return `The source may leave out the field ${fieldName(name)}, which the target needs`;
}

/** Without `isTypo`, only the types of the two fields suggest that they are one. */
export function renameField(given: string, wanted: string, isTypo: boolean): string {
  return `The source has ${fieldName(given)}; ${isTypo ? "" : "if that is the same field, "}rename it to ${fieldName(wanted)}.`;
}

export function valueLacks(name: string): string {
  return `The field ${quote(name)} is missing`;
}

export function typeLacks(name: string): string {
  return `The type has no field ${quote(name)}`;
}
