// Compares two versions of one operation. Whatever differs and is not prose gives some change.
import type { Budget } from "../base/budget.ts";
import { groupBy } from "../base/groups.ts";
import { flagOf } from "../base/json.ts";
import { listOf, quote } from "../base/words.ts";
import type { Found } from "../changes/change.ts";
import { unitSwapOf } from "../changes/descriptions.ts";
import { renamedTo } from "../changes/names.ts";
import { needOf, portRenameHint, requiredLevelOf } from "../changes/ports.ts";
import { UNIT_HINT } from "../changes/remark-changes.ts";
import { siteOf } from "../changes/site.ts";
import { SIDE_WORDS } from "../changes/words.ts";
import type { SchemaNode } from "../dialects/json-schema/resources.ts";
import type { Side } from "../documents/signature.ts";
import { ANY, type Type } from "../model/type.ts";
import { given, type ObjectNode } from "./document.ts";
import {
  type ApiOperation,
  type ApiParameter,
  type ApiResponse,
  type Content,
  isSuccess,
  type Media,
} from "./operations.ts";
import { BODY, headerNamesOf, inputNamesOf, isIgnoredOutput, jsonIn, outputsOf } from "./ports.ts";
import { keyChanged, swapInWords } from "./remarks.ts";
import type { SameData } from "./same-data.ts";
import type { SchemaChanges, SchemaSlot } from "./schema-changes.ts";

export interface ApiComparison {
  readonly same: SameData;
  readonly schemas: SchemaChanges;
  readonly budget: Budget;
}

/** The part of an operation that a change is about. `subject` is the start of its message. */
type Topic = Pick<Found, "port" | "status"> & { readonly side?: Side; readonly subject: string };

/** A parameter, a header or a body, as far as they are alike. */
interface Carrier {
  readonly node: ObjectNode;
  readonly required: boolean;
  readonly media?: Media;
}

const OPERATION_KEYS = ["operationId", "parameters", "requestBody", "responses", "security", "servers"];
const PARAMETER_KEYS = ["name", "in", "required", "schema", "content", "style", "explode"];

export class OperationChanges {
  readonly found: Found[] = [];
  readonly #name: string;
  readonly #old: ApiOperation;
  readonly #next: ApiOperation;
  readonly #with: ApiComparison;

  constructor(name: string, old: ApiOperation, next: ApiOperation, comparison: ApiComparison) {
    this.#name = name;
    this.#old = old;
    this.#next = next;
    this.#with = comparison;
  }

  run(): Found[] {
    const [old, next] = [this.#old, this.#next];
    this.#otherKeys(this.#whole, old.node, next.node, OPERATION_KEYS);
    this.#parameters();
    this.#body();
    this.#responses();
    this.#mergedBody();
    return this.found;
  }

  /** For a difference that no proof judges. `words` is a whole sentence. */
  notCompared(words: string, node: SchemaNode, topic: Topic = this.#whole, ...keys: string[]): void {
    const site = siteOf(node, ...keys);
    const detail = { path: [], code: "not_compared", level: "risky", message: words, site } as const;
    this.#add(topic, {
      level: "risky",
      code: "not_compared",
      message: `${topic.subject} changed. ${words}`,
      details: [detail],
      ...site,
    });
  }

  get #whole(): Topic {
    return { subject: `The operation ${quote(this.#name)}` };
  }

  #topic(side: Side, port: string, status?: string): Topic {
    const answer = status === undefined ? "" : ` (${quote(status).slice(1, -1)})`;
    return {
      side,
      port,
      ...(status !== undefined && { status }),
      subject: `The ${SIDE_WORDS[side]} ${quote(port)} of ${quote(this.#name)}${answer}`,
    };
  }

  #add({ side, subject: _subject, ...about }: Topic, change: Found): void {
    this.found.push({
      function: this.#name,
      route: this.#next.route,
      ...(side && { side: SIDE_WORDS[side] }),
      ...about,
      ...change,
    });
  }

  #otherKeys(topic: Topic, old: SchemaNode, next: SchemaNode, compared: readonly string[]): void {
    for (const key of this.#with.same.otherKeys(old, next, compared))
      this.notCompared(keyChanged(key, old, next), next, topic, key);
  }

  #parameters(): void {
    const [was, is] = [this.#old.parameters, this.#next.parameters];
    const [oldNames, names] = [inputNamesOf(this.#old), inputNamesOf(this.#next)];
    const only = (own: typeof was, other: typeof was, ports: typeof names): string[] =>
      [...own].flatMap(([key, parameter]) => (other.has(key) ? [] : (ports.get(parameter) ?? [])));
    const changed = { removed: only(was, is, oldNames), added: only(is, was, names) };
    const added = new Set(changed.added);
    for (const key of new Set([...was.keys(), ...is.keys()])) {
      const [old, next] = [was.get(key), is.get(key)];
      const [oldPort, port] = [old && oldNames.get(old), next && names.get(next)];
      const topic = this.#topic("inputs", port ?? oldPort ?? "");
      if (port === undefined && oldPort === undefined) this.#ignoredHeader(old, next, this.#next.node, this.#whole);
      else if (old && next) {
        if (oldPort !== port)
          this.notCompared(
            `Its name was ${quote(oldPort ?? "")}, which workflows and generated clients use`,
            next.node,
            topic,
            "name",
          );
        this.#parameter(topic, old, next);
      } else if (next) this.#added(topic, next);
      else if (old && oldPort !== undefined) {
        const meant = added.has(oldPort) ? undefined : renamedTo(oldPort, changed, () => true, this.#with.budget);
        const moved = added.has(oldPort) ? `It is no longer in the ${old.location}.` : undefined;
        this.#removed(topic, given(this.#next.node, "parameters") ?? this.#next.node, moved ?? portRenameHint(meant));
      }
    }
  }

  /** It is no port, but servers do act on such a header. */
  #ignoredHeader(
    old: ApiParameter | undefined,
    next: ApiParameter | undefined,
    holder: SchemaNode,
    topic: Topic,
  ): void {
    const words = `Its header ${quote((next ?? old)?.name ?? "")} ${old && next ? "differs" : old ? "is gone" : "is new"}`;
    if (!this.#with.same.holds(old?.node, next?.node)) this.notCompared(words, next?.node ?? holder, topic);
  }

  #parameter(topic: Topic, old: ApiParameter, next: ApiParameter): void {
    this.#required(topic, old, next);
    const [was, is] = [serializationOf(old), serializationOf(next)];
    if (was !== is) this.notCompared(`It was sent as ${was}, and is now sent as ${is}`, next.node, topic, "style");
    this.#otherKeys(topic, old.node, next.node, PARAMETER_KEYS);
    if (old.mediaType !== undefined && next.mediaType !== undefined)
      this.#otherKeys(topic, old.media.node, next.media.node, ["schema"]);
    const changes = this.#schemas(topic, slotOf(old.media), slotOf(next.media));
    for (const change of changes) this.#add(topic, change);
    const swap =
      changes.length === 0 &&
      unitSwapOf(old.node.raw.description, next.node.raw.description, () => [], this.#with.budget);
    const message = swap && `${topic.subject} changed. ${swapInWords(swap)}`;
    if (message)
      this.#add(topic, {
        level: "risky",
        code: "unit_in_description",
        message,
        hint: UNIT_HINT,
        ...siteOf(next.node, "description"),
      });
  }

  #schemas({ side = "inputs", subject }: Topic, old: SchemaSlot, next: SchemaSlot): Found[] {
    return this.#with.schemas.between(old, next, side, subject);
  }

  #typeOf({ media }: Carrier, side: Side): Type {
    return (media && this.#with.schemas.typeAt(slotOf(media), side)) ?? ANY;
  }

  #required(topic: Topic, old: Pick<Carrier, "required">, next: Carrier): void {
    const { side = "inputs", subject } = topic;
    if (old.required === next.required) return;
    const level = requiredLevelOf({ required: next.required, type: this.#typeOf(next, side) }, side, this.#with.budget);
    const message = `${subject} is now ${next.required ? "required" : "optional"}`;
    this.#add(topic, { level, code: "required_changed", message, ...siteOf(next.node, "required") });
  }

  #added(topic: Topic, next: Carrier): void {
    const isNeeded = next.required && topic.side === "inputs";
    const { level, need } = isNeeded
      ? needOf(this.#typeOf(next, "inputs"), this.#with.budget)
      : ({ level: "compatible", need: "" } as const);
    this.#add(topic, { level, code: "port_added", message: `${topic.subject} is new${need}`, ...siteOf(next.node) });
  }

  #removed(topic: Topic, holder: SchemaNode, hint?: string): void {
    this.#add(topic, {
      level: "breaking",
      code: "port_removed",
      message: `${topic.subject} is gone`,
      hint,
      ...siteOf(holder),
    });
  }

  #body(): void {
    const [old, next] = [this.#old.body, this.#next.body];
    const topic = this.#topic("inputs", BODY);
    if (old && next) {
      this.#required(topic, old, next);
      this.#otherKeys(topic, old.node, next.node, ["required", "content"]);
      this.#content(topic, old.content, next.content, next.node);
    } else if (next) this.#added(topic, next);
    else if (old) this.#removed(topic, this.#next.node);
  }

  /** Media types that changed in the same way give one change. */
  #content(topic: Topic, old: Content, next: Content, holder: SchemaNode): void {
    this.#cameAndWent(old, next, "media type", (words) => this.notCompared(words, holder, topic, "content"));
    const changes = [...next].flatMap(([mediaType, media]) => {
      const before = old.get(mediaType);
      if (!before) return [];
      this.#otherKeys(topic, before.node, media.node, ["schema", "itemSchema"]);
      const ofItems = before.itemSchema ?? media.itemSchema;
      const items = ofItems
        ? this.#schemas(
            { ...topic, subject: `${topic.subject}, in each item of its stream,` },
            slotOf(before, "itemSchema"),
            slotOf(media, "itemSchema"),
          )
        : [];
      return [...this.#schemas(topic, slotOf(before), slotOf(media)), ...items].map((change) => ({
        change,
        mediaType,
      }));
    });
    const identityOf = ({ change }: (typeof changes)[number]): unknown => change.details?.[0] ?? change.message;
    for (const alike of groupBy(changes, identityOf).values())
      this.#add(topic, { ...alike[0].change, media_types: alike.map(({ mediaType }) => mediaType) });
  }

  #cameAndWent(
    old: ReadonlyMap<string, unknown>,
    next: ReadonlyMap<string, unknown>,
    noun: string,
    tell: (words: string) => void,
  ): void {
    for (const [own, other, fate] of [
      [old, next, "gone"],
      [next, old, "new"],
    ] as const) {
      const names = [...own.keys()].filter((name) => !other.has(name)).sort();
      const plural = noun.endsWith("s") ? `${noun}es` : `${noun}s`;
      if (names.length > 0)
        tell(
          `The ${names.length > 1 ? plural : noun} ${listOf(names.map(quote), "and")} ${names.length > 1 ? "are" : "is"} ${fate}`,
        );
    }
  }

  #responses(): void {
    const [was, is] = [this.#old, this.#next].map(({ node }) => given(node, "responses"));
    const [old, next] = [this.#old.responses, this.#next.responses];
    this.#cameAndWent(old, next, "status", (words) => this.notCompared(words, is ?? this.#next.node));
    if (was && is)
      this.#otherKeys(
        this.#whole,
        was,
        is,
        [was, is].flatMap(({ raw }) => Object.keys(Object(raw))).filter((key) => !key.startsWith("x-")),
      );
    const names = new Map([...headerNamesOf(this.#old), ...headerNamesOf(this.#next)]);
    for (const [status, answer] of next) {
      const before = old.get(status);
      if (before) this.#response(status, before, answer, names);
    }
  }

  #response(status: string, old: ApiResponse, next: ApiResponse, headerNames: ReadonlyMap<string, string>): void {
    const whole = { status, subject: `The answer ${quote(status)} of ${quote(this.#name)}` };
    this.#otherKeys(whole, old.node, next.node, ["content", "headers"]);
    this.#content(this.#topic("outputs", BODY, status), old.content, next.content, next.node);
    for (const key of new Set([...old.headers.keys(), ...next.headers.keys()])) {
      const [was, is] = [old.headers.get(key), next.headers.get(key)];
      const topic = this.#topic("outputs", headerNames.get(key) ?? key, status);
      if ([was, is].some((header) => header && isIgnoredOutput(header))) this.#ignoredHeader(was, is, next.node, whole);
      else if (was && is) this.#parameter(topic, was, is);
      else if (is) this.#added(topic, is);
      else this.#removed(topic, given(next.node, "headers") ?? next.node);
    }
  }

  /** The output `body` joins the successful answers, so it changes too when one of them comes or goes. */
  #mergedBody(): void {
    const [old, next] = [this.#old, this.#next].map((operation) => outputsOf(operation).get(BODY));
    const topic = this.#topic("outputs", BODY);
    if (old && !next) this.#removed(topic, given(this.#next.node, "responses") ?? this.#next.node);
    if (!old || !next) return;
    this.#required(topic, old, { node: next.node, required: next.required });
    const before = { schemas: old.media.map(({ schema }) => schema), holder: old.node };
    for (const [status, { content }] of this.#next.responses)
      for (const [mediaType, media] of isSuccess(status) ? jsonIn(content) : []) {
        const own = this.#topic("outputs", BODY, status);
        const changes = this.#old.responses.get(status)?.content.has(mediaType)
          ? []
          : this.#schemas(own, before, slotOf(media));
        for (const change of changes)
          if (change.code === "type_changed" && change.level !== "compatible")
            this.#add(own, { ...change, media_types: [mediaType] });
      }
  }
}

function slotOf(media: Media, key: "schema" | "itemSchema" = "schema"): SchemaSlot {
  return { schemas: [media[key]], holder: media.node };
}

/** How a parameter is written into a request, with the specification's defaults filled in. */
function serializationOf({ node: { raw }, location, mediaType }: ApiParameter): string {
  if (mediaType !== undefined) return quote(mediaType);
  const style = String(raw.style ?? (location === "query" || location === "cookie" ? "form" : "simple"));
  return `${quote(style)} ${(flagOf(raw.explode) ?? (style === "form" || style === "cookie")) ? "with" : "without"} explode`;
}
