// The shape of each answer, for the OpenAPI document. A test holds real answers against it.
import * as v from "valibot";
import { documented, userKeyed } from "../../shared/base/request.ts";
import { CHANGE_CODES, DETAIL_CODES, LEVELS } from "../../shared/changes/change.ts";
import { KIND_NAMES } from "../../shared/operations/ports.ts";
import { FAULT_LISTS } from "../../shared/workflow/report.ts";
import { AdapterStep } from "./steps.ts";

const text = v.string();
const whole = v.pipe(v.number(), v.integer());
const path = v.array(v.union([text, whole]));
const truncated = v.optional(documented(v.literal(true), "There were more problems than the hundred listed."));
const schema = userKeyed("JSON Schema 2020-12.");
const type = documented(text, "A type, in its normalized spelling.");

const Problem = v.object({
  severity: v.picklist(["error", "warning"]),
  code: text,
  message: text,
  path,
  file: v.optional(documented(text, "In a file that a document imports, that file's path.")),
  line: v.optional(whole),
  column: v.optional(whole),
  source: v.optional(text),
  target: v.optional(text),
  hint: v.optional(text),
  conversion: v.optional(
    documented(v.object({ factor: v.number(), offset: v.number() }), "target = source × factor + offset"),
  ),
});
const problems = v.array(Problem);
const warnings = {
  problems: v.optional(documented(problems, "Present when a key of the request's types, or of a schema, is not read.")),
  truncated,
};
const report = { valid: v.boolean(), problems, truncated };

export const ErrorBody = v.object({
  detail: v.array(
    v.object({
      loc: path,
      msg: text,
      type: text,
      offset: v.optional(whole),
      length: v.optional(whole),
      suggestions: v.optional(v.array(text)),
      code: v.optional(text),
      file: v.optional(text),
      line: v.optional(whole),
      column: v.optional(whole),
      hint: v.optional(text),
    }),
  ),
  truncated,
});

const PortDescription = v.object({
  type: v.optional(documented(text, "In its normalized spelling. Absent if it is too long to write out.")),
  required: v.boolean(),
  kinds: documented(v.array(v.picklist(KIND_NAMES)), "The kinds of JSON value that it is meant for."),
  choices: v.optional(documented(v.array(v.unknown()), "If its type lists its values: all of them.")),
  unit: v.optional(text),
  parts: documented(v.array(v.union([text, whole])), "Its fields, or the indexes of a short list of fixed length."),
  shorthand: v.optional(documented(text, "With an adapter: what that does, in a few signs for people to read.")),
});

const Verdict = v.object({
  compatibility: v.picklist(["ALLOWED", "REFUSED"]),
  reason: documented(text, "One sentence. It names the field when the cause is nested."),
  source: type,
  target: type,
  fit: v.picklist(["identical", "safe", "checked", "incompatible"]),
  problems,
  truncated,
  counterexample: v.optional(
    documented(v.object({ value: v.unknown() }), "A value that is valid for the source and not for the target."),
  ),
  xelf: v.optional(
    documented(
      v.object({
        cmp: text,
        level: v.picklist(["equal", "comp", "conv", "check", "none"]),
        wrap: v.boolean(),
        unwrap: v.boolean(),
      }),
      "xelf's own grade, in that dialect.",
    ),
  ),
});

const Adapter = v.object({
  steps: v.array(AdapterStep),
  summary: documented(text, "One sentence."),
  fit: Verdict.entries.fit,
  lossless: documented(v.boolean(), "It only converts or wraps, and keeps every field under its name."),
});

const suggestions = {
  adapters: v.optional(
    documented(v.array(Adapter), "With `suggest`, for a refused edge: what would mend it, best first."),
  ),
  via: v.optional(
    documented(
      v.array(v.array(v.object({ function: text, input: text, output: text }))),
      "With `suggest`, for a refused edge: chains of one or two of the workflow's functions that bridge it.",
    ),
  ),
};

const CatalogEntry = v.object({
  name: text,
  kind: text,
  parent: v.nullable(text),
  category: text,
  unit: v.nullable(text),
  description: text,
  fields: v.nullable(v.record(text, text)),
  element_type: v.nullable(text),
  length: v.nullable(whole),
  dimension: v.nullable(documented(text, "The unit in SI base units.")),
  common_units: v.nullable(v.array(text)),
  expression: documented(text, "An expression that uses this entry."),
  example: v.unknown(),
});

const UnitEntry = v.object({
  symbol: text,
  names: documented(v.array(text), "Its names in words, then its other symbols."),
  dimension: documented(text, "The unit in SI base units."),
  factor: documented(v.number(), "SI value = value × factor + offset"),
  offset: v.number(),
  definition: v.nullable(documented(text, "The exact value from which the factor is rounded.")),
  prefixes: documented(v.array(text), "Those in daily use with it."),
  rare_prefixes: documented(v.array(text), "The others that are read, when they are written exactly so."),
});

const AmbiguousSpelling = v.object({
  spelling: text,
  first: v.nullable(documented(text, "What it is as written, and so in a declaration.")),
  readings: v.array(text),
});

const ports = v.record(
  text,
  v.object({
    type,
    abridged: v.optional(
      documented(v.literal(true), "The type was too long to write out, so its references lead into the document."),
    ),
    description: v.nullable(text),
    required: v.boolean(),
  }),
);

const functions = v.record(
  text,
  v.object({
    workflow_eligible: v.boolean(),
    route: v.optional(documented(text, "For an operation: its method and path, by which a node may name it too.")),
    generics: documented(v.record(text, v.nullable(text)), "Each generic name with its bound."),
    inputs: ports,
    outputs: ports,
  }),
);

const ManifestReport = v.object({
  ...report,
  name: v.nullable(text),
  functions,
  types: userKeyed("The manifest's own declarations, ready to send as `types`."),
});

const about = { edge: v.optional(whole), node_key: v.optional(text), port: v.optional(text) };

const WorkflowFault = v.object({
  message: text,
  ...about,
  path: v.optional(documented(path, "The part of the port that it is about, if it is not about the whole.")),
  nodes: v.optional(v.array(text)),
  reason: v.optional(text),
  problems: v.optional(problems),
  truncated,
  hint: v.optional(text),
  ...suggestions,
});

const WorkflowReport = v.object({
  valid: v.boolean(),
  ...Object.fromEntries(FAULT_LISTS.map((name) => [name, v.array(WorkflowFault)])),
  resolved: documented(v.record(text, v.record(text, text)), "By node key, the type that each generic name took."),
  warnings: v.array(v.object({ ...Problem.entries, ...about, edges: v.optional(v.array(whole)) })),
  truncated,
});

const place = {
  file: v.optional(
    documented(text, "The referenced file that it is written in, if that is not the new version itself."),
  ),
  line: v.optional(documented(whole, "In the new file.")),
  column: v.optional(whole),
};
const accepted = v.optional(documented(v.literal(true), "A rule accepts it, so it does not count."));

const ChangeDetail = v.object({
  path: documented(path, 'Into the port\'s value, with "*" for each item or entry.'),
  code: v.picklist(DETAIL_CODES),
  level: v.picklist(LEVELS),
  message: text,
  hint: v.optional(text),
  counterexample: v.optional(
    documented(
      v.object({ value: v.unknown(), path }),
      "A part of a value that shows this break, and the path of that part.",
    ),
  ),
  schema: v.optional(documented(text, "The name of the shared schema that it is written in.")),
  ...place,
  accepted,
});

const Change = v.object({
  level: v.picklist(LEVELS),
  code: v.picklist(CHANGE_CODES),
  function: v.optional(text),
  route: v.optional(documented(text, "For an operation: its method and path.")),
  side: v.optional(v.picklist(["input", "output"])),
  port: v.optional(text),
  status: v.optional(documented(text, "For an operation: the answer that it is about.")),
  media_types: v.optional(documented(v.array(text), "For an operation: the bodies that it is about.")),
  old: v.optional(text),
  new: v.optional(text),
  message: text,
  problems,
  truncated,
  counterexample: v.optional(
    documented(v.object({ value: v.unknown() }), "A value that an input no longer takes, or an output never gave."),
  ),
  hint: v.optional(text),
  ...place,
  details: v.optional(documented(v.array(ChangeDetail), "Each place that differs, the worst first.")),
  accepted,
});

const EdgeVerdict = v.object({
  ...v.pick(Verdict, ["compatibility", "fit", "reason"]).entries,
  hint: v.optional(text),
  entry: documented(v.boolean(), "It gives one entry of a dict port, and so needs an alias."),
  replaces: documented(v.array(whole), "The indexes of the edges that must go to make room for it."),
  breaks: documented(v.array(whole), "If it is allowed: the indexes of the edges that would fail once it is added."),
  ...suggestions,
});

const DiffReport = v.object({
  level: v.picklist([...LEVELS, "none"]),
  bump: v.picklist(["major", "minor", "none"]),
  changes: documented(v.array(Change), "The worst first."),
  broken: documented(
    v.array(v.object({ workflow: whole, code: text, ...WorkflowFault.entries })),
    "Each fault that a workflow has with the new version, and not with the old.",
  ),
  warnings: documented(
    v.array(
      v.object({ ...Problem.entries, referenced: v.optional(documented(text, "The referenced file that it is in.")) }),
    ),
    "What is amiss in how either file is written, and each rule that matches nothing. `file` is old or new.",
  ),
});

export const COMPONENTS = {
  Problem,
  ErrorBody,
  Verdict,
  AdapterStep,
  Adapter,
  CatalogEntry,
  UnitEntry,
  ManifestReport,
  WorkflowFault,
  WorkflowReport,
  EdgeVerdict,
  ChangeDetail,
  Change,
  DiffReport,
};

export const RESPONSES = {
  "/types/check-connection": Verdict,
  "/types/check-connections": v.object({ results: v.array(v.union([Verdict, ErrorBody])) }),
  "/types/catalog": v.object({ types: v.array(CatalogEntry), categories: v.array(text) }),
  "/types/catalog/:name": CatalogEntry,
  "/types/units": v.object({ units: v.array(UnitEntry), ambiguous: v.array(AmbiguousSpelling) }),
  "/types/parse": v.object({ type, ...warnings }),
  "/types/validate-value": v.object(report),
  "/types/json-schema": v.object({ schema, ...warnings }),
  "/adapters/suggest": v.object({
    fit: documented(Verdict.entries.fit, "How the source fits with no adapter."),
    adapters: documented(v.array(Adapter), "For a refused pair, up to eight, best first."),
    ...warnings,
  }),
  "/adapters/check": v.object({
    type,
    may_be_absent: documented(v.boolean(), "For some values the adapter gives nothing."),
    verdict: v.optional(Verdict),
    ...warnings,
  }),
  "/adapters/apply": v.object({ value: v.unknown(), ...warnings }),
  "/adapters/code": v.object({ code: documented(text, "It defines a function adapt(value)."), ...warnings }),
  "/manifests/validate": ManifestReport,
  "/tools/validate": v.object({
    ...report,
    name: v.optional(documented(text, "The list's name, if it has one.")),
    openapi: v.optional(
      documented(
        text,
        "The version of an OpenAPI document. Its listed operations can be used even if it is not valid.",
      ),
    ),
    title: v.optional(documented(text, "An OpenAPI document's info.title.")),
    functions,
  }),
  "/workflows/validate": WorkflowReport,
  "/workflows/check-edges": v.object({ results: v.array(v.union([EdgeVerdict, ErrorBody])) }),
  "/workflows/describe-ports": v.object({ results: v.array(v.union([PortDescription, ErrorBody])) }),
  "/diff": DiffReport,
  "/facet/validate": v.object({
    ...report,
    variables: documented(v.record(text, text), "Each variable's declared or inferred type."),
    tools: v.array(v.object({ name: text, parameters: schema, returns: schema })),
  }),
  "/xelf/unify": v.variant("unified", [
    v.object({ unified: v.literal(true), type, bindings: v.record(text, text) }),
    v.object({ unified: v.literal(false), problems }),
  ]),
  "/xelf/common": v.object({ type }),
  "/xelf/choose": v.object({ type }),
  "/xelf/select": v.object({ type }),
  "/openapi.json": v.looseObject({ openapi: text }),
  "/health": v.object({ status: v.literal("ok") }),
} satisfies Record<string, v.GenericSchema>;

export type DescribedPath = keyof typeof RESPONSES;
