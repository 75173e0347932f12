// Joins two sets of changes to one workflow. Another tab's edits come in this way, and Undo takes a step back this way.
import { isRecord } from "../../../../shared/internal.ts";
import { edgesById } from "./ids.ts";
import { isSame } from "./same.ts";
import { sourcesOf } from "./sources.ts";
import { inVersionNeeded, type Titled, type Workflow } from "./workflow.ts";

/** Both sides changed one thing, in different ways. */
const CLASH = Symbol("clash");

/** Objects that come with their first entry and go with their last. */
const SPARSE_FIELDS = ["inputs", "values", "types", "function_versions"];

type Keyed = ReadonlyMap<string, unknown>;

/** What tells the items of each list apart. */
const LISTS = new Map<string, (items: never) => Keyed>([
  ["nodes", (nodes: Workflow["nodes"]) => keyedBy(nodes, ({ node_key }) => node_key)],
  ["edges", edgesById],
  ["manifests", (files: unknown[]) => keyedBy(files, (file) => JSON.stringify(file))],
  ["tools", (files: unknown[]) => keyedBy(files, (file) => JSON.stringify(file))],
]);

/** `theirs` with the changes that lead from `base` to `ours`, or `undefined` if one side's work would be lost. */
export function merged<Version extends Titled>(base: Version, ours: Version, theirs: Version): Version | undefined {
  const plain = oneSided(base, ours, theirs);
  if (plain !== CLASH) return plain;
  if (
    undermines(base.workflow, ours.workflow, theirs.workflow) ||
    undermines(base.workflow, theirs.workflow, ours.workflow)
  )
    return undefined;
  const version = mergeFields(base, ours, theirs, (key, ...sides) =>
    key === "workflow" ? mergeFields(...sides, mergeWorkflowField) : oneSided(...sides),
  ) as Version | typeof CLASH;
  return version === CLASH ? undefined : { ...version, workflow: inVersionNeeded(version.workflow) };
}

type Sides<Value = unknown> = [base: Value, ours: Value, theirs: Value];
type Merger = (key: string, ...sides: Sides) => unknown;

function oneSided<Value>(...[base, ours, theirs]: Sides<Value>): Value | typeof CLASH {
  if (isSame(theirs, base)) return ours;
  return isSame(ours, base) || isSame(ours, theirs) ? theirs : CLASH;
}

function mergeWorkflowField(key: string, ...sides: Sides): unknown {
  const [plain, keyed] = [oneSided(...sides), LISTS.get(key)];
  if (plain !== CLASH || !keyed) return mergeValue(key, ...sides);
  const [base, ours, theirs] = sides.map((items) => keyed((items ?? []) as never)) as Sides<Keyed>;
  const items = mergeKeyed(base, ours, theirs, (_id, ...item) => mergeValue("", ...item));
  return items === CLASH ? CLASH : items.map(([, item]) => item);
}

function mergeValue(key: string, ...sides: Sides): unknown {
  const plain = oneSided(...sides);
  if (plain !== CLASH) return plain;
  const isSparse = SPARSE_FIELDS.includes(key);
  if (!sides.every((side) => isRecord(side) || (isSparse && side === undefined))) return CLASH;
  // Half of one side's type, value or place and half of the other's would be something that neither made.
  const isWhole = isSparse || key === "position" || key === "input_spec";
  const fields = mergeFields(...sides, isWhole ? (_key, ...parts) => oneSided(...parts) : mergeValue);
  return isSparse && isSame(fields, {}) ? undefined : fields;
}

function mergeFields(base: unknown, ours: unknown, theirs: unknown, merger: Merger): unknown {
  const fieldsOf = (side: unknown): Keyed => new Map(Object.entries(side ?? {}));
  const fields = mergeKeyed(fieldsOf(base), fieldsOf(ours), fieldsOf(theirs), merger);
  return fields === CLASH ? CLASH : Object.fromEntries(fields);
}

function mergeKeyed(base: Keyed, ours: Keyed, theirs: Keyed, merger: Merger): [string, unknown][] | typeof CLASH {
  const entries = Array.from(new Set([...theirs.keys(), ...ours.keys()]), (key): [string, unknown] => [
    key,
    merger(key, base.get(key), ours.get(key), theirs.get(key)),
  ]);
  return entries.some(([, value]) => value === CLASH) ? CLASH : entries.filter(([, value]) => value !== undefined);
}

/** An item that repeats a key gets a key of its own. */
function keyedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Keyed {
  const keyed = new Map<string, Item>();
  for (const item of items) {
    let key = `:${keyOf(item)}`;
    while (keyed.has(key)) key = `+${key}`;
    keyed.set(key, item);
  }
  return keyed;
}

/** Whether `one` removes what `other` has built on: a node that it wired or gave a value, or a file that it may use. */
function undermines(base: Workflow, one: Workflow, other: Workflow): boolean {
  const [had, kept] = [base, one].map(({ nodes }) => new Set(nodes.map(({ node_key }) => node_key)));
  const isGone = (key: string): boolean => Boolean(had?.has(key) && !kept?.has(key));
  const oldEdges = edgesById(base.edges);
  const newEdges = [...edgesById(other.edges)].flatMap(([id, edge]) => (oldEdges.has(id) ? [] : edge));
  const newValues = Object.keys(other.inputs ?? {}).filter((key) => !Object.hasOwn(base.inputs ?? {}, key));
  const filesLeft = sourcesOf(one);
  const losesFile = sourcesOf(base).some(({ content }) => !filesLeft.some((file) => isSame(file.content, content)));
  return (
    newEdges.some((edge) => isGone(edge.source_node_key) || isGone(edge.target_node_key)) ||
    newValues.some(isGone) ||
    (losesFile && other.nodes.some((node) => node.function_version_id && !had?.has(node.node_key)))
  );
}
