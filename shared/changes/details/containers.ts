// Compares the fields of two objects and the items of two arrays.
import { quote } from "../../base/words.ts";
import { schemasOfField } from "../../dialects/json-schema/field-schemas.ts";
import { HIDDEN, NODE, type Normalized } from "../../dialects/json-schema/normalized.ts";
import { type NameChanges, renamedTo } from "../names.ts";
import { type ChangeSite, siteOf } from "../site.ts";
import { type OutlinePair, siteOfKeyword } from "./difference.ts";
import { type Outline, ownKeywordsOf } from "./outline.ts";

interface FieldSet {
  /** Those that it names or requires, less the hidden ones. */
  readonly names: ReadonlySet<string>;
  readonly required: ReadonlySet<string>;
  readonly hidden: ReadonlySet<string>;
}

const STEPS_PER_FIELD = 12;

export function compareFields(pair: OutlinePair): void {
  const { old, next, source, target, side, isHttp, outlines, differences, inner, budget } = pair;
  const [was, is] = [fieldSetOf(old), fieldSetOf(next)];
  const [given, taken] = source === old ? [was, is] : [is, was];
  budget.spend((STEPS_PER_FIELD + old.parts.length + next.parts.length) * (was.names.size + is.names.size));
  const schemasOf = ({ parts }: Outline, name: string): Normalized[] =>
    parts.flatMap((part) => schemasOfField(part, name, pair.patterns, budget));
  const typeOf = (outline: Outline, name: string): Outline => outlines.of(schemasOf(outline, name));
  const names: NameChanges = {
    removed: [...was.names].filter((name) => !is.names.has(name)),
    added: [...is.names].filter((name) => !was.names.has(name)),
  };
  /** What the target asks of a field that only one version names. */
  const ruleFor = (name: string): Normalized | undefined => {
    const own = schemasOf(target, name);
    const rules =
      own.length > 0 ? own : target.parts.flatMap(({ unevaluatedProperties = [] }) => unevaluatedProperties);
    const required = taken.required.has(name) ? [name] : [];
    return rules.length + required.length > 0 ? { properties: { [name]: { allOf: rules } }, required } : undefined;
  };
  const isFree = (outline: Outline, name: string): boolean =>
    typeOf(outline, name).parts.every((part) => ownKeywordsOf(part).length === 0);
  const mark = side === "inputs" ? "read-only" : "write-only";

  for (const field of names.removed) {
    const isAlike = (added: string): boolean => typeOf(old, field).kinds === typeOf(next, added).kinds;
    const meant = is.hidden.has(field) ? undefined : renamedTo(field, names, isAlike, budget);
    differences.push({
      code: "field_removed",
      field,
      message: `The field ${quote(field)} is ${is.hidden.has(field) ? `now ${mark}` : "gone"}`,
      hint: meant && `It looks renamed to ${quote(meant)}.`,
      site: siteOfField(next, meant ?? field),
      rule: is.hidden.has(field) && side === "inputs" ? undefined : ruleFor(field),
      isRisky: isHttp && side === "inputs",
      isFreeField: isHttp && isFree(old, field),
    });
  }
  for (const field of names.added) {
    const isRequired = is.required.has(field);
    // No client had a reason to send a field that the old schema said nothing of.
    const wasUnsent =
      isHttp && side === "inputs" && !isRequired && (was.hidden.has(field) || !givesUnnamed(old, field, pair));
    differences.push({
      code: "field_added",
      field,
      message: `The field ${quote(field)} is ${was.hidden.has(field) ? `no longer ${mark}` : "new"}${isRequired ? ", and required" : ""}`,
      site: siteOfField(next, field),
      rule: wasUnsent ? undefined : ruleFor(field),
      isRisky: side === "outputs" && was.hidden.has(field),
      isFreeField: isHttp && isFree(next, field),
    });
  }
  for (const field of is.names) {
    if (!was.names.has(field)) continue;
    // One part of an `allOf` may forbid a field that another describes. An edit to that description still counts.
    const [before, after] = [schemasOf(old, field), schemasOf(next, field)];
    const isForbidden = isHttp && before.includes(false) && after.includes(false);
    const outlineOf = (schemas: Normalized[]): Outline => outlines.of(isForbidden ? schemas.filter(Boolean) : schemas);
    inner.push({ old: outlineOf(before), next: outlineOf(after), step: field });
    if (was.required.has(field) !== is.required.has(field))
      differences.push({
        code: "required_changed",
        field,
        message: `The field ${quote(field)} is now ${is.required.has(field) ? "required" : "optional"}`,
        site: siteOfRequired(next, field) ?? siteOfField(next, field),
        rule: given.required.has(field) ? undefined : { required: [field] },
      });
  }
}

function fieldSetOf({ parts }: Outline): FieldSet {
  const hidden = new Set(parts.flatMap((part) => [...(part[HIDDEN] ?? [])]));
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const named = [...parts.flatMap(({ properties = {} }) => Object.keys(properties)), ...required];
  return { names: new Set(named.filter((name) => !hidden.has(name))), required, hidden };
}

/** Whether a rule for other fields, as a map has, gives this one a meaning. */
function givesUnnamed({ parts }: Outline, name: string, { patterns, budget }: OutlinePair): boolean {
  const rules = parts.flatMap((part) => [
    ...schemasOfField(part, name, patterns, budget),
    part.unevaluatedProperties ?? true,
  ]);
  return rules.some((rule) => typeof rule === "object" && Object.keys(rule).length > 0);
}

function siteOfField(outline: Outline, name: string): ChangeSite | undefined {
  const nodes = outline.parts.flatMap((part) => part[NODE] ?? []);
  const holder = nodes.find(({ raw }) => Object.hasOwn(Object(Object(raw).properties), name));
  return holder
    ? siteOf(holder, "properties", name)
    : (siteOfRequired(outline, name) ?? siteOfKeyword(outline, "properties"));
}

function siteOfRequired({ parts }: Outline, name: string): ChangeSite | undefined {
  const node = parts.find(({ required }) => required?.includes(name))?.[NODE];
  const written: unknown = Object(node?.raw).required;
  return node && siteOf(node, "required", Array.isArray(written) ? written.indexOf(name) : 0);
}

/** Compares what two objects say of the fields that they do not name. */
export function compareOtherFields({ old, next, target, outlines, differences, inner }: OutlinePair): void {
  const restOf = ({ parts }: Outline): Outline =>
    outlines.of(parts.flatMap((part) => [part.additionalProperties ?? true, part.unevaluatedProperties ?? true]));
  const [was, is] = [restOf(old), restOf(next)];
  if ((was.kinds === 0) === (is.kinds === 0)) {
    if (was !== is) inner.push({ old: was, next: is, step: "*" });
    return;
  }
  const names = [old, next].flatMap(({ parts }) => parts.flatMap(({ properties = {} }) => Object.keys(properties)));
  const patterns = target.parts.flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
  const free = (keys: readonly string[]): Record<string, true> => Object.fromEntries(keys.map((key) => [key, true]));
  const closed = { properties: free(names), patternProperties: free(patterns), additionalProperties: false };
  differences.push({
    code: "type_changed",
    message: `Fields that it does not name are ${is.kinds === 0 ? "no longer" : "now"} allowed`,
    site: siteOfKeyword(next, "additionalProperties", "unevaluatedProperties"),
    rule: restOf(target).kinds === 0 ? closed : undefined,
  });
}

export function compareItems({ old, next, outlines, inner, budget }: OutlinePair): void {
  const lengths = [...old.parts, ...next.parts].map(({ prefixItems = [] }) => prefixItems.length);
  const length = lengths.reduce((most, one) => Math.max(most, one), 0);
  budget.spend(length * lengths.length);
  const itemOf = ({ parts }: Outline, index: number): Outline => {
    const own = parts.flatMap(({ prefixItems, items }) => prefixItems?.[index] ?? items ?? []);
    return outlines.of(own.length > 0 ? own : parts.map(({ unevaluatedItems = true }) => unevaluatedItems));
  };
  for (let index = 0; index <= length; index++) {
    const [was, is] = [itemOf(old, index), itemOf(next, index)];
    if (was !== is) inner.push({ old: was, next: is, step: index < length ? index : "*" });
  }
}
