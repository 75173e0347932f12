// The worst cases of OpenAPI documents and of a diff's details, in the form of worst-cases.ts.
import { api, documentOf, generatedApi, operation, parameter, ref } from "./apis.ts";
import { call, objectOf, times } from "./graphs.ts";

const [WORKFLOW, TOOLS, DIFF] = ["/workflows/validate", "/tools/validate", "/diff"];
const keyed = (length, prefix, make) => Object.fromEntries(times(length, (i) => [`${prefix}${i}`, make(i)]));
const versions = (make) => ({ old: make({ type: "string" }, 0), new: make({ type: "integer" }, 1) });
const everywhere = (length, make) => keyed(length, "/p", (i) => ({ post: operation(make(i)) }));
const ring = (length, more) =>
  keyed(length, "S", (i) => objectOf({ next: ref(`S${(i + 1) % length}`), ...more?.(i) }, []));
const doubling = (leaf) =>
  keyed(60, "S", (i) => (i === 59 ? leaf : objectOf({ a: ref(`S${i + 1}`), b: ref(`S${i + 1}`) }, [])));
const marks = (length) => ({ properties: keyed(length, "f", () => ({ readOnly: true })) });

export const HARD_APIS = [
  ["a generated API of 600 operations", DIFF, () => ({ old: generatedApi(200), new: generatedApi(200, 2) }), "served"],
  [
    "operations that each reach the whole document",
    TOOLS,
    () => ({
      text: documentOf(
        everywhere(2000, (i) => ({ gives: ref(`S${i}`) })),
        ring(2000),
      ),
    }),
    "served",
  ],
  [
    "operations that all lead to one fault",
    WORKFLOW,
    () => ({
      tools: [
        documentOf(
          everywhere(2000, (i) => ({ takes: ref(`S${i}`) })),
          ring(2000, (i) => i === 0 && { bad: { type: 1 } }),
        ),
      ],
      nodes: times(2000, (i) => call(`n${i}`, `POST /p${i}`)),
    }),
    "served",
  ],
  [
    "operations that share a long chain of references to a parameter",
    TOOLS,
    () => {
      const link = (i) => ({ $ref: `#/components/parameters/P${i}` });
      const parameters = keyed(5000, "P", (i) => (i === 4999 ? parameter("a", "query") : link(i + 1)));
      return {
        text: documentOf(
          everywhere(3000, () => ({ parameters: [link(0)] })),
          {},
          { components: { parameters } },
        ),
      };
    },
    "served",
  ],
  [
    "operations that share a path item of many parameters",
    TOOLS,
    () => {
      const pathItems = { I: { get: {}, parameters: times(5000, (i) => parameter(`p${i}`, "query")) } };
      return {
        text: documentOf(
          keyed(5000, "/p", () => ({ $ref: "#/components/pathItems/I" })),
          {},
          { components: { pathItems } },
        ),
      };
    },
    "limit",
  ],
  ["a change at 2^59 paths", DIFF, () => versions((leaf) => api({ takes: ref("S0") }, doubling(leaf))), "served"],
  [
    "two rings whose lengths share no factor",
    DIFF,
    () => versions((_, at) => api({ gives: ref("S0") }, ring(1500 + at))),
    "served",
  ],
  [
    "a change in each schema of a ring, under every operation",
    DIFF,
    () =>
      versions((leaf) =>
        documentOf(
          everywhere(500, (i) => ({ gives: ref(`S${i}`) })),
          ring(500, () => ({ leaf })),
        ),
      ),
    "limit",
  ],
  [
    "a oneOf of thousands of untagged cases that all change",
    DIFF,
    () => versions((leaf) => api({ takes: { oneOf: times(2000, (i) => objectOf({ [`f${i}`]: leaf })) } })),
    "served",
  ],
  [
    "a shared schema under many sets of read-only fields",
    TOOLS,
    () => ({
      text: documentOf(
        everywhere(300, (i) => ({ takes: { allOf: [ref("S"), marks(i + 1)] } })),
        { S: objectOf(keyed(10_000, "f", () => true)) },
      ),
    }),
    "limit",
  ],
  [
    "callbacks that all lead to one changed schema",
    DIFF,
    () =>
      versions((leaf) =>
        documentOf(
          everywhere(500, (i) => ({ callbacks: { a: { b: { post: operation({ takes: ref(`S${i}`) }) } } } })),
          ring(1000, (i) => i === 999 && { leaf }),
        ),
      ),
    "limit",
  ],
  [
    "a thousand rules for thousands of details",
    DIFF,
    () => ({
      ...versions((leaf) => objectOf(keyed(2000, "f", () => leaf))),
      accept: times(1000, (i) => ({ path: [`f${i}`] })),
    }),
    "served",
  ],
];
