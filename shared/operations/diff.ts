// What does this new version break?

import * as v from "valibot";
import { Budget } from "../base/budget.ts";
import { refuse } from "../base/errors.ts";
import { isRecord } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { both, checkCount, checkRequest, described, documented } from "../base/request.ts";
import { listOf } from "../base/words.ts";
import { mecapyAcrossVersions } from "../changes/across-versions.ts";
import { brokenBy } from "../changes/broken.ts";
import { type BrokenFault, type Change, type DiffReport, type Found, LEVELS } from "../changes/change.ts";
import { functionChanges } from "../changes/functions.ts";
import { ROLES, schemaChanges } from "../changes/schemas.ts";
import { readVersion, sourceOfVersion } from "../changes/version.ts";
import { sentFile } from "../documents/readers.ts";
import type { JsonOrFile } from "../documents/tools/list.ts";
import { declarationWarnings } from "../explain/warnings.ts";
import { FUNCTION_SOURCES } from "../function-sources/table.ts";
import { types } from "../scope/request-fields.ts";
import { openScope } from "../scope/scope.ts";
import { withPlaces } from "../text/data.ts";
import type { WorkflowRequest } from "../workflow/request.ts";
import type { WorkflowDialects } from "../workflow/scopes.ts";
import { GraphScopes } from "../workflow/scopes.ts";

const version = described<JsonOrFile | boolean>(
  (value) => value !== null && ["string", "object", "boolean"].includes(typeof value),
  "a manifest's text, a tool list or a JSON Schema",
  {
    type: ["string", "object", "array", "boolean"],
    description: "The text of a manifest, a tool list or a JSON Schema. The last two may also be JSON values.",
  },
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
  types,
});
export type DiffRequest = v.InferInput<typeof DiffRequest>;

const STEPS_PER_CHANGE = 30;

export function diff(request: DiffRequest, dialects: WorkflowDialects): DiffReport {
  checkCount(request, "workflows", LIMITS.files);
  const checked = checkRequest(DiffRequest, request);
  const budget = new Budget();
  const oldFile = sentFile(checked.old, ["body", "old"], budget);
  const nextFile = sentFile(checked.new, ["body", "new"], budget);
  const [source, nextSource] = both(
    () => sourceOfVersion(oldFile),
    () => sourceOfVersion(nextFile),
  );
  if (source !== nextSource) {
    const [was, is] = [source, nextSource].map((row) => row?.kind ?? "schema");
    refuse("invalid", ["body", "new"], `The old version is a ${was}, and the new one is a ${is}`);
  }
  const workflows = checked.workflows ?? [];
  if (!source && workflows.length > 0) {
    const pairs = listOf(FUNCTION_SOURCES.map(({ kind }) => `two ${kind}s`));
    refuse("invalid", ["body", "workflows"], `Workflows go with ${pairs}: no node can use a bare schema`);
  }

  const dialect = source?.dialect ?? "json-schema";
  const scope = openScope(
    dialect === "mecapy" ? mecapyAcrossVersions : dialects(dialect)(budget),
    checked.types,
    budget,
  );
  const [old, next] = both(
    () => readVersion(oldFile, source, scope),
    () => readVersion(nextFile, source, scope),
  );
  let found: Found[] = [];
  let broken: BrokenFault[] = [];
  if (old.file && next.file) {
    found = functionChanges(old.file, next.file, new GraphScopes(scope, dialects));
    broken = brokenBy(old.file, next.file, workflows, dialects, budget);
  } else if (!old.file && !next.file) found = schemaChanges(old.port, next.port, checked.role ?? "input", scope);

  const worstFirst = LEVELS.flatMap((level) => found.filter((change) => change.level === level));
  const changes = withPlaces(worstFirst, ({ at }) => at, next.placesOf).map((change) => finished(change, budget));
  const level = broken.length > 0 ? "breaking" : (changes[0]?.level ?? "none");
  const warnings = Object.entries({ old, new: next }).flatMap(([file, side]) =>
    side.warnings.slice(0, LIMITS.problems / 2).map((warning) => ({ ...warning, file })),
  );
  return {
    level,
    bump: level === "breaking" ? "major" : level === "none" ? level : "minor",
    changes,
    broken,
    warnings: [...warnings, ...declarationWarnings(checked.types, scope)].slice(0, LIMITS.problems),
  };
}

function finished({ at: _path, hint, ...change }: Found, budget: Budget): Change {
  budget.spend(
    STEPS_PER_CHANGE + ((change.message.length + (change.function?.length ?? 0) + (change.port?.length ?? 0)) >> 1),
  );
  return { ...change, problems: change.problems ?? [], ...(hint && { hint }) };
}
