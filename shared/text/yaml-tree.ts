// Reads YAML into a small tree in which every scalar is text, aliases and merges are resolved, and each node has its place.
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type YAMLMap,
} from "yaml";
import type { Budget } from "../base/budget.ts";
import { LIMITS } from "../base/limits.ts";
import { quote } from "../base/words.ts";
import { type DocumentProblems, offsetInSource } from "./places.ts";
import { reportSyntax } from "./yaml-errors.ts";

interface Placed {
  readonly offset: number;
  /** Levels of nesting, through aliases too. */
  readonly depth: number;
}

export interface TextNode extends Placed {
  readonly kind: "text";
  readonly value: string;
  /** Where the value's spelling starts, past any quote or block header. */
  readonly valueOffset: number;
}

export interface MapNode extends Placed {
  readonly kind: "map";
  readonly entries: ReadonlyMap<string, Entry>;
  /** The entries' values alone, as the type reader takes them. */
  readonly value: ReadonlyMap<string, unknown>;
}

export interface Entry {
  readonly keyOffset: number;
  readonly node: YamlNode;
}

export type YamlNode =
  | TextNode
  | MapNode
  | (Placed & { readonly kind: "list"; readonly value: readonly YamlNode[] })
  | (Placed & { readonly kind: "null"; readonly value: null });

/** The library takes about as long over one token as the engine takes over this many steps. */
const STEPS_PER_TOKEN = 24;
const TOO_DEEP = { code: "limit", message: `The document is nested deeper than the limit of ${LIMITS.nesting} levels` };
const NULLS: ReadonlySet<string> = new Set(["", "~", "null", "Null", "NULL"]);

/** Gives `undefined`, with problems, for text that is not YAML. */
export function readYaml(problems: DocumentProblems, budget: Budget): YamlNode | undefined {
  const { text } = problems;
  const tokens = tokenize(problems, budget);
  if (!tokens) return undefined;
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, prettyErrors: false });
  const documents = [...composer.compose(tokens, true, text.length)];
  const errors = documents.flatMap((document) => document.errors);
  if (reportSyntax(errors, problems)) return undefined;

  const builder = new TreeBuilder(problems, budget);
  const [root, another] = documents
    .map(({ contents }) => builder.node(contents, 0))
    .filter((node) => node.kind !== "null");
  if (another)
    problems.error(another.offset, {
      code: "yaml_syntax",
      message: "A manifest is one YAML document, and a second starts here",
    });
  if (root && root.depth > LIMITS.nesting) problems.error(root.offset, TOO_DEEP);
  else if (!builder.broken) return root ?? { kind: "null", value: null, offset: 0, depth: 0 };
  return undefined;
}

/** Stops at deep nesting here, where nothing recurses yet. */
function tokenize(problems: DocumentProblems, budget: Budget): CST.Token[] | undefined {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(problems.text)) {
    const before = tokens.length;
    tokens.push(...parser.next(lexeme));
    budget.spend(STEPS_PER_TOKEN * (tokens[before]?.type === "error" ? 10 : 1) + (lexeme.length >> 1));
    if (parser.stack.length > LIMITS.nesting + 2) return void problems.error(parser.offset - lexeme.length, TOO_DEEP);
  }
  return [...tokens, ...parser.end()];
}

class TreeBuilder {
  broken = false;
  readonly #problems: DocumentProblems;
  readonly #budget: Budget;
  readonly #anchors = new Map<string, YamlNode>();

  constructor(problems: DocumentProblems, budget: Budget) {
    this.#problems = problems;
    this.#budget = budget;
  }

  node(parsed: ParsedNode | null, fallbackOffset: number): YamlNode {
    const offset = parsed?.range[0] ?? fallbackOffset;
    const nothing: YamlNode = { kind: "null", value: null, offset, depth: 0 };
    if (isAlias(parsed)) {
      const anchored = this.#anchors.get(parsed.source);
      if (!anchored) this.#fail(offset, `The alias ${quote(`*${parsed.source}`)} has no finished anchor before it`);
      return anchored ?? nothing;
    }
    let node: YamlNode = nothing;
    if (isMap(parsed)) node = this.#map(parsed, offset);
    else if (isSeq(parsed)) {
      const value = parsed.items.map((item) => this.node(item, offset));
      node = {
        kind: "list",
        value,
        offset,
        depth: 1 + value.reduce((deepest, item) => Math.max(deepest, item.depth), 0),
      };
    } else if (isScalar(parsed) && !(parsed.type === "PLAIN" && NULLS.has(parsed.source))) {
      const block = parsed.type === "BLOCK_FOLDED" || parsed.type === "BLOCK_LITERAL";
      const valueOffset = block
        ? this.#problems.text.indexOf("\n", offset) + 1
        : offset + (parsed.type === "PLAIN" ? 0 : 1);
      node = { kind: "text", value: parsed.source, offset, valueOffset, depth: 0 };
    }
    if (parsed?.anchor) this.#anchors.set(parsed.anchor, node);
    return node;
  }

  #map(parsed: YAMLMap.Parsed, offset: number): MapNode {
    const entries = new Map<string, Entry>();
    const ownKeys = new Set<string>();
    for (const pair of parsed.items) {
      const keyNode = this.node(pair.key, offset);
      const keyOffset = pair.key?.range[0] ?? offset;
      const node = this.node(pair.value, keyOffset);
      const key = keyNode.kind === "text" ? keyNode.value : isScalar(pair.key) ? pair.key.source : undefined;
      if (
        key !== undefined &&
        /^[\u00a0\u2000-\u200a\u202f\u3000]/.test(key) &&
        isScalar(pair.key) &&
        pair.key.type === "PLAIN"
      ) {
        this.#fail(keyOffset, "This line is indented with no-break spaces; use plain ones");
      } else if (key === undefined)
        this.#problems.error(keyOffset, { code: "invalid_manifest", message: "A key must be text" });
      else if (key === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") this.#merge(node, keyOffset, entries);
      else if (ownKeys.has(key))
        this.#problems.error(keyOffset, {
          code: "duplicate_key",
          message: `The key ${quote(key)} appears twice`,
          hint: "Rename or remove one.",
        });
      else {
        ownKeys.add(key);
        entries.set(key, { keyOffset, node });
      }
    }
    const value = new Map<string, unknown>();
    let depth = 1;
    for (const [key, { node }] of entries) {
      value.set(key, node.value);
      depth = Math.max(depth, node.depth + 1);
    }
    return { kind: "map", entries, value, offset, depth };
  }

  /** A mapping's own keys win over merged ones, and an earlier merge over a later. */
  #merge(merged: YamlNode, keyOffset: number, entries: Map<string, Entry>): void {
    for (const source of merged.kind === "list" ? merged.value : [merged]) {
      this.#budget.spend(source.kind === "map" ? 1 + 6 * source.entries.size : 10);
      if (source.kind === "map") for (const [key, entry] of source.entries) entries.has(key) || entries.set(key, entry);
      else if (!this.broken) this.#fail(keyOffset, "Only a mapping, or a list of mappings, can be merged with <<");
    }
  }

  #fail(offset: number, message: string): void {
    this.broken = true;
    this.#problems.error(offset, { code: "yaml_syntax", message });
  }
}

/** The place of the character at `offset` in the node that `path` leads to, or as near to it as the document goes. */
export function locate(
  start: Entry,
  path: readonly (string | number)[],
  offset: number | undefined,
  text: string,
): number {
  let entry = start;
  for (const segment of path) entry = (entry.node.kind === "map" && entry.node.entries.get(String(segment))) || entry;
  const { node } = entry;
  if (node.kind === "text")
    return offset === undefined ? node.offset : offsetInSource(text, node.valueOffset, node.value, offset);
  return node.kind === "list" ? node.offset : entry.keyOffset;
}
