// What the site and the command share beyond the public API. The package does not export it, and it may change.
export { Budget } from "./base/budget.ts";
export { recover, refuse } from "./base/errors.ts";
export { isRecord } from "./base/json.ts";
export { didYouMean, nearMisses } from "./base/suggest.ts";
export { formatPath, listOf, placed, plural, quote } from "./base/words.ts";
export { checkCatalog } from "./dialects/mecapy/catalog-check.ts";
export { everyDialect } from "./entries/every-dialect.ts";
export { DIALECT_NAMES } from "./scope/dialect.ts";
export { scopeFor } from "./scope/scope.ts";
export { expressionOf } from "./scope/typed-expression.ts";
export { type Decoded, decode, decodeDocument } from "./text/decode.ts";
export { documentKind } from "./text/document-kind.ts";
export { parseJson, scanJson } from "./text/json-text.ts";
export { DocumentProblems, placeOf, placesOf } from "./text/places.ts";
export { locate, readYaml } from "./text/yaml-tree.ts";
export { VERSION } from "./version.ts";
export { versionFault, WORKFLOW_FORMAT_VERSION } from "./workflow/format.ts";
export { FAULT_LISTS, type FaultList, faultsIn } from "./workflow/report.ts";
