// What the site and the command share beyond the public API. The package does not export it, and it may change.
export { isAdapter } from "./adapters/steps.ts";
export { Budget } from "./base/budget.ts";
export { ifReadable, recover, refuse } from "./base/errors.ts";
export { groupBy } from "./base/groups.ts";
export { admit, GrowingBudget } from "./base/growing-budget.ts";
export { asMap, isRecord, type JsonObject } from "./base/json.ts";
export { DOCUMENT_BYTES } from "./base/limits.ts";
export { didYouMean, nearMisses } from "./base/suggest.ts";
export { noteOn, type UnknownKey } from "./base/unknown-keys.ts";
export { formatPath, listOf, placed, plural, quote } from "./base/words.ts";
export { inWorkflow } from "./changes/broken.ts";
export {
  countsIn,
  type DigestEntry,
  describeDetail,
  digestOf,
  STANDINGS,
  type Standing,
  standingOf,
} from "./changes/digest.ts";
export { ROLES, type Role } from "./changes/schemas.ts";
export { checkCatalog } from "./dialects/mecapy/catalog-check.ts";
export { isForeignSchema } from "./dialects/mecapy/foreign-schema.ts";
export { importsOf } from "./documents/facet/imports.ts";
export { FileInFolder } from "./documents/neighbours.ts";
export { mustBeFed, SIDES, type Side } from "./documents/signature.ts";
export { toolsIn } from "./documents/tools/list.ts";
export { everyDialect } from "./entries/every-dialect.ts";
export { diffWithProgress, readSchemaIn } from "./entries/for-command.ts";
export { describeKind, kindOfText, kindOfValue, looksLikeSchema } from "./function-sources/detect.ts";
export * from "./function-sources/table.ts";
export { LANGUAGE_NAMES } from "./operations/adapters.ts";
export { DIALECT_NAMES } from "./scope/dialect.ts";
export { scopeFor } from "./scope/scope.ts";
export { expressionOf } from "./scope/typed-expression.ts";
export { openData, withoutPlace } from "./text/data.ts";
export { type Decoded, decode, decodeDocument, decodeLines } from "./text/decode.ts";
export { offsetsInJson } from "./text/json-places.ts";
export { parseJson } from "./text/json-text.ts";
export { DocumentProblems, placeOf, placesInAnyOrder } from "./text/places.ts";
export { jsonObjectOf } from "./text/yaml-json.ts";
export { locate, readYaml } from "./text/yaml-tree.ts";
export { VERSION } from "./version.ts";
export { versionError, versionNeeded } from "./workflow/format.ts";
export { listFaults } from "./workflow/report.ts";
export { checkWorkflowShape, refuseOtherKinds } from "./workflow/request.ts";
export { giveEntries } from "./workflow/trace.ts";
export { describeWire } from "./workflow/wires.ts";
