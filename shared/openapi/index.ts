// OpenAPI as a function source: what the worker loads when a request first holds such a document.
export { readOpenApi } from "./read.ts";
