// Every bound on input, in one place.

/** What one request may hold. Past a limit, the answer is a refusal that names it. */
export const LIMITS = Object.freeze({
  bodyBytes: 2 * 1024 * 1024,
  expressionBytes: 64 * 1024,
  schemaBytes: 1024 * 1024,
  typeDepth: 64,
  typeNodes: 10_000,
  patternSize: 10_000,
  nesting: 128,
  pairs: 5_000,
  workflowNodes: 5_000,
  workflowEdges: 10_000,
  files: 1_000,
  problems: 100,
  counterexampleBytes: 4 * 1024,
  steps: 4_000_000,
});

/** The steps of one adapter: in all, in one list, and inside one another. They are apart so that small imports lack them. */
export const ADAPTER_LIMITS = /* @__PURE__ */ Object.freeze({ steps: 10_000, stepsInRow: 64, depth: 32 });

/** What the library and the command take in one document, and in all the files that it refers to. A route's body is smaller. */
export const DOCUMENT_BYTES: number = 32 * 1024 * 1024;

/** A recursive type can unfold deeper than `typeDepth`. This limit keeps any walk well inside the call stack. */
export const MAX_WALK_DEPTH = 500;
