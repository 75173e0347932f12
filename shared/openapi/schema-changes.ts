// Compares the schemas at one place of two versions of an operation. Operations that share a schema share the work.
import type { Found } from "../changes/change.ts";
import type { Detailed } from "../changes/details/schema-details.ts";
import { SchemaKeys } from "../changes/details/schema-keys.ts";
import { remarkChanges } from "../changes/remark-changes.ts";
import { siteOf } from "../changes/site.ts";
import { type Judged, TypeChanges } from "../changes/types.ts";
import type { PlacedSchemaError } from "../dialects/json-schema/errors.ts";
import { aliasOf, NODE } from "../dialects/json-schema/normalized.ts";
import type { SchemaNode } from "../dialects/json-schema/resources.ts";
import type { ReadSchema } from "../dialects/json-schema/schema.ts";
import { shallowTextOf } from "../dialects/json-schema/write.ts";
import type { Side } from "../documents/signature.ts";
import type { Scope } from "../scope/scope.ts";
import type { ReadApi } from "./problems.ts";
import { remarkerFor } from "./remarks.ts";
import type { SameData } from "./same-data.ts";

/** The schemas of one version whose union is the type, and the object that holds them. An absent one takes any value. */
export interface SchemaSlot {
  readonly schemas: readonly (SchemaNode | undefined)[];
  readonly holder: SchemaNode;
}

interface Outcome {
  readonly judged: Judged | undefined;
  readonly remarks: Detailed;
}

/** A change has its two types only if they are short. */
const LONGEST_TYPE = 400;
const STEPS_OF_SHORT_PROOF = 300_000;

export class SchemaChanges {
  readonly #old: ReadApi;
  readonly #next: ReadApi;
  readonly #same: SameData;
  readonly #types: TypeChanges;
  readonly #keys: SchemaKeys;
  /** By the side and the two schemas. */
  readonly #proofs = new Map<string, Judged | undefined>();
  /** The same, for two bare references. Their details then lie at the same lines too. */
  readonly #outcomes = new Map<string, Outcome>();

  constructor(old: ReadApi, next: ReadApi, same: SameData, scope: Scope) {
    this.#old = old;
    this.#next = next;
    this.#same = same;
    this.#keys = new SchemaKeys(scope.budget);
    this.#types = new TypeChanges(scope, { isHttp: true, remarker: remarkerFor(same, scope.budget) });
  }

  /** The new type at a place, if its schemas have no fault. */
  typeAt({ schemas, holder }: SchemaSlot, side: Side): ReadSchema | undefined {
    const own = this.#next.api.schemas;
    return schemas.some((node) => own.faultIn(node)) ? undefined : own.typeOf(schemas, side, holder);
  }

  /** `subject` is the start of each message. */
  between(old: SchemaSlot, next: SchemaSlot, side: Side, subject: string): Found[] {
    const site = siteOf(next.schemas[0] ?? next.holder);
    const [oldFault, fault] = [faultIn(old, this.#old), faultIn(next, this.#next)];
    if (oldFault ?? fault) {
      const isSame =
        !(oldFault?.isElsewhere ?? fault?.isElsewhere) &&
        oldFault?.msg === fault?.msg &&
        this.#same.holds(old.schemas[0], next.schemas[0]);
      return isSame ? [] : [{ ...unreadable(subject, oldFault, fault, this.#old, this.#next), ...site }];
    }
    const before = this.#old.api.schemas.typeOf(old.schemas, side, old.holder);
    const after = this.#next.api.schemas.typeOf(next.schemas, side, next.holder);
    if (
      this.#types.areAlike(before, after, side) &&
      this.#types.remarks(before, after, side, site).details.length === 0
    )
      return [];
    const key = side + this.#keys.of(before.root.body, after.root.body);
    const isShared = isBareReference(before) && isBareReference(after);
    const outcome = (isShared && this.#outcomes.get(key)) || {
      judged: this.#judge(before, after, side, key, site),
      remarks: this.#types.remarks(before, after, side, site),
    };
    if (isShared) this.#outcomes.set(key, outcome);
    const remarks = remarkChanges(outcome.remarks, subject);
    if (!outcome.judged) return remarks;
    const { reason, ...judged } = outcome.judged;
    const { budget } = this.#types.scope;
    const [was = "", is = ""] = [before, after].map(({ root }) => shallowTextOf(root, budget));
    const texts = Math.max(was.length, is.length) <= LONGEST_TYPE && { old: was, new: is };
    return [
      { code: "type_changed", ...texts, message: `${subject} changed. ${reason}`, ...judged, ...site },
      ...remarks,
    ];
  }

  #judge(
    old: ReadSchema,
    next: ReadSchema,
    side: Side,
    key: string,
    site: ReturnType<typeof siteOf>,
  ): Judged | undefined {
    if (this.#types.areAlike(old, next, side)) return undefined;
    if (!this.#proofs.has(key)) this.#proofs.set(key, this.#prove(old, next, side));
    const proof = this.#proofs.get(key);
    // Details may pair the wrong parts of two schemas that are only in another order.
    if (!proof && this.#same.holds(old.root.node, next.root.node)) return undefined;
    return this.#types.detailed(proof, old, next, side, site);
  }

  /** A long proof spends most of its work on listing problems, which the details do too. So a short one is tried first. */
  #prove(old: ReadSchema, next: ReadSchema, side: Side): Judged | undefined {
    const short = this.#types.prove(old, next, side, STEPS_OF_SHORT_PROOF);
    const isSettled = short?.level === "breaking" ? short.counterexample !== undefined : short?.level !== "risky";
    return isSettled ? short : this.#types.prove(old, next, side);
  }
}

function faultIn({ schemas }: SchemaSlot, { api }: ReadApi): PlacedSchemaError | undefined {
  return schemas.flatMap((node) => api.schemas.faultIn(node) ?? [])[0];
}

function isBareReference({ root: { body } }: ReadSchema): boolean {
  return typeof body === "object" && aliasOf(body) !== undefined && Object.keys(Object(body[NODE]?.raw)).length === 1;
}

/** The change for something that one version, or both, cannot be read at. */
export function unreadable(
  subject: string,
  oldFault: PlacedSchemaError | undefined,
  fault: PlacedSchemaError | undefined,
  old: ReadApi,
  next: ReadApi,
): Pick<Found, "level" | "code" | "message" | "hint"> {
  const cause = fault
    ? `the new version: ${next.problems.describe(fault)}`
    : `the old version: ${oldFault && old.problems.describe(oldFault)}`;
  return {
    level: "risky",
    code: "not_compared",
    message: `${subject} cannot be compared, for a fault in ${cause}`,
    hint: (fault ?? oldFault)?.hint,
  };
}
