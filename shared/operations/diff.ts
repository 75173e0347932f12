// What does this new version break?

import * as v from "valibot";
import { Budget } from "../base/budget.ts";
import { PortgaugeError, refuse } from "../base/errors.ts";
import { admit } from "../base/growing-budget.ts";
import { asMap, isRecord } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { both, checkCount, checkRequest, described, documented, userKeyed } from "../base/request.ts";
import { listOf } from "../base/words.ts";
import { Acceptance, AcceptRule, checkRules } from "../changes/accept.ts";
import { mecapyAcrossVersions } from "../changes/across-versions.ts";
import { brokenBy } from "../changes/broken.ts";
import type { BrokenFault, DiffReport, Found } from "../changes/change.ts";
import { functionChanges, type Progress } from "../changes/functions.ts";
import { reportOn } from "../changes/report.ts";
import { ROLES, schemaChanges } from "../changes/schemas.ts";
import { readVersion, sourceOfVersion } from "../changes/version.ts";
import { isStandardSchema } from "../dialects/json-schema/standard.ts";
import type { SentFile } from "../documents/function-file.ts";
import { sentFile } from "../documents/readers.ts";
import type { JsonOrFile } from "../documents/tools/list.ts";
import { declarationWarnings } from "../explain/warnings.ts";
import { describeKind } from "../function-sources/detect.ts";
import { FUNCTION_SOURCES, OPENAPI } from "../function-sources/table.ts";
import { types } from "../scope/request-fields.ts";
import { openScope, type Scope } from "../scope/scope.ts";
import type { WorkflowRequest } from "../workflow/request.ts";
import { GraphScopes, type WorkflowDialects } from "../workflow/scopes.ts";

const version = described<JsonOrFile | boolean>(
  (value) => (value !== null && ["string", "object", "boolean"].includes(typeof value)) || isStandardSchema(value),
  "a manifest's text, a tool list, an OpenAPI document or a JSON Schema",
  {
    type: ["string", "object", "array", "boolean"],
    description:
      "The text of a manifest, a tool list, an OpenAPI document or a JSON Schema. All but the first may also be JSON values.",
  },
);

/** `checkRules` tests each. Valibot's own object would drop a misspelt key. */
const rules = described<readonly AcceptRule[]>(
  Array.isArray,
  "an array of rules",
  { type: "array", description: "The changes that are not to count." },
  AcceptRule,
);

/** Each workflow is checked later, as it was sent. */
const workflow = described<WorkflowRequest>(isRecord, "an object", {
  type: "object",
  description: "The body of /workflows/validate.",
});

export const DiffRequest = v.object({
  old: version,
  new: version,
  role: v.nullish(
    documented(
      v.picklist(ROLES, listOf(ROLES.map((role) => `"${role}"`))),
      "What two bare schemas describe. The default is input.",
    ),
  ),
  workflows: v.nullish(v.array(workflow)),
  accept: v.nullish(rules),
  types,
  old_types: v.nullish(userKeyed("Declarations or referenced files of the old version alone, over those of types.")),
  new_types: v.nullish(userKeyed("The same for the new version.")),
});
export type DiffRequest = v.InferInput<typeof DiffRequest>;

type VersionName = "old" | "new";

export function diff(
  request: DiffRequest,
  dialects: WorkflowDialects,
  budget = new Budget(),
  progress: Progress = () => {},
): DiffReport {
  for (const field of ["workflows", "accept"]) checkCount(request, field, LIMITS.files);
  const checked = checkRequest(DiffRequest, request);
  const acceptance = new Acceptance(checkRules(checked.accept ?? [], budget), budget);
  const sent = { old: sentVersion(checked, "old", budget), new: sentVersion(checked, "new", budget) };
  const [source, nextSource] = both(
    () => sourceOfVersion(sent.old),
    () => sourceOfVersion(sent.new),
  );
  if (source !== nextSource) {
    const [was, is] = [source, nextSource].map((row) => (row ? describeKind(row) : "a schema"));
    refuse("invalid", ["body", "new"], `The old version is ${was}, and the new one is ${is}`);
  }
  const workflows = checked.workflows ?? [];
  if (!source && workflows.length > 0) {
    const pairs = listOf(FUNCTION_SOURCES.map(({ kind }) => `two ${kind}s`));
    refuse("invalid", ["body", "workflows"], `Workflows go with ${pairs}: no node can use a bare schema`);
  }

  const isMecapy = source?.dialect === "mecapy";
  // The files that an OpenAPI document refers to need not be schemas, so they are read only as far as it uses them.
  const shared = source === OPENAPI ? undefined : checked.types;
  const scope = openScope(isMecapy ? mecapyAcrossVersions : dialects("json-schema")(budget), shared, budget);
  const role = checked.role ?? "input";
  const read = (name: VersionName) => () =>
    readVersion(sent[name], source, role, isMecapy ? withOwnTypes(scope, checked, name) : scope, dialects);
  const [old, next] = both(read("old"), read("new"));
  let found: Found[] = [];
  let broken: BrokenFault[] = [];
  if (old.file && next.file) {
    found = functionChanges(old.file, next.file, new GraphScopes(scope, dialects), progress);
    broken = brokenBy(old.file, next.file, workflows, dialects, budget);
  } else if (!old.file && !next.file) found = schemaChanges(old.schema, next.schema, role, scope);

  const report = reportOn(found, broken, next.placesOf, acceptance, budget);
  const warnings = Object.entries({ old, new: next }).flatMap(([file, side]) =>
    side.warnings.slice(0, LIMITS.problems / 2).map((warning) => ({ ...warning, file })),
  );
  const all = [...acceptance.unusedRules(), ...warnings, ...declarationWarnings(shared, scope)];
  return { ...report, warnings: all.slice(0, LIMITS.problems) };
}

/** A missing file's hint names the version's own field, since one file in `types` would hide a change to it. */
function sentVersion(request: DiffRequest, name: VersionName, budget: Budget): SentFile {
  const field = `${name}_types` as const;
  const own = asMap(request[field]) ?? new Map<string, unknown>();
  const written = new Map([...(asMap(request.types) ?? []), ...own]);
  for (const content of written.values()) admit(budget, content);
  const locOf = (key: string): string[] => ["body", own.has(key) ? field : "types", key];
  return sentFile(request[name], ["body", name], budget, { written, locOf, field });
}

function withOwnTypes(shared: Scope, request: DiffRequest, name: VersionName): Scope {
  const own = asMap(request[`${name}_types`]);
  const { scope, errors } = own ? shared.extend(own, ["body", `${name}_types`]) : { scope: shared, errors: [] };
  if (errors.length > 0) throw new PortgaugeError(errors);
  return scope;
}
