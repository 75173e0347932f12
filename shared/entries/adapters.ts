// `portgauge/adapters`: the `/adapters` functions, with every dialect.
import * as adapters from "../operations/adapters.ts";
import { using } from "./dialects.ts";
import { everyDialect } from "./every-dialect.ts";

export type { AdapterStep } from "../adapters/steps.ts";
export type { Adapter } from "../adapters/suggest/suggest.ts";
export { ADAPTER_LIMITS } from "../base/limits.ts";
export type {
  AdapterRequest,
  AdapterResult,
  ApplyRequest,
  ApplyResult,
  CodeRequest,
  CodeResult,
  SuggestRequest,
  SuggestResult,
} from "../operations/adapters.ts";
export * from "./common.ts";

/**
 * Finds the adapters that would let a refused source feed its target.
 *
 * @example
 * suggestAdapters({ source: "Length[mm]", target: "Length" }).adapters[0]?.steps; // [{ convert: "m" }]
 */
export const suggestAdapters = /* @__PURE__ */ using(everyDialect, adapters.suggestAdapters);

/**
 * Gives the type that an adapter makes of its source and, with a target, the verdict on that type.
 *
 * @example
 * checkAdapter({ source: "Torsor", steps: [{ pick: "force" }] }).type; // "Force3"
 */
export const checkAdapter = /* @__PURE__ */ using(everyDialect, adapters.checkAdapter);

/**
 * Runs an adapter on a value of its source's type.
 *
 * @example
 * applyAdapter({ source: "Length[mm]", steps: [{ convert: "m" }], value: 250 }).value; // 0.25
 */
export const applyAdapter = /* @__PURE__ */ using(everyDialect, adapters.applyAdapter);

/**
 * Writes an adapter as a function `adapt` in Python or JavaScript.
 *
 * @example
 * toAdapterCode({ source: "Length[mm]", steps: [{ convert: "m" }], language: "python" }).code;
 */
export const toAdapterCode = /* @__PURE__ */ using(everyDialect, adapters.toAdapterCode);
