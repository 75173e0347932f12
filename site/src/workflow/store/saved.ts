// A named workflow, and its form in storage, where each file of functions stands once however many workflows hold it.
import { SOURCE_FIELDS, versionError } from "../../../../shared/internal.ts";
import type { Source } from "../model/sources.ts";
import type { Titled, Workflow } from "../model/workflow.ts";

/** The entry of local storage that a workflow was taken from, with the fingerprints of both at that moment. */
export interface Origin {
  readonly key: string;
  readonly entry: string;
  readonly taken: string;
}

export interface Saved extends Titled {
  readonly origin?: Origin | undefined;
}

/** The JSON text of files, by fingerprint. */
export type Files = ReadonlyMap<string, string>;

export interface Packed {
  /** The saved workflow as JSON, with a fingerprint in place of each file. */
  readonly text: string;
  readonly files: Files;
}

const PACKED_VERSION = 2;

/** A file is large and stays the same from edit to edit, so it is written out only once. */
const packedFiles = new Map<Source["content"], readonly [fingerprint: string, text: string]>();

/** 64 bits and the length. The browser's own digests answer too late for a page that is closing. */
export function fingerprintOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x2545f491];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return [text.length, low >>> 0, high >>> 0].map((part) => part.toString(36)).join("-");
}

export function pack({ name, workflow, origin }: Saved): Packed {
  const files = new Map<string, string>();
  const slim = withEachFile(workflow, (content: Source["content"]) => {
    const [fingerprint, text] = packedFiles.get(content) ?? packFile(content);
    files.set(fingerprint, text);
    return fingerprint;
  });
  return { text: JSON.stringify({ version: PACKED_VERSION, name, workflow: slim, origin }), files };
}

function packFile(content: Source["content"]): readonly [string, string] {
  const text = JSON.stringify(content);
  const file = [fingerprintOf(text), text] as const;
  packedFiles.set(content, file);
  return file;
}

/** Throws for what this release cannot open. */
export function unpack({ text, files }: Packed): Saved {
  const { name, workflow, origin } = entryIn(text, PACKED_VERSION);
  const whole = withEachFile(Object(workflow), (fingerprint: string) => {
    const file = files.get(fingerprint);
    if (file === undefined) throw new Error("One of its files of functions is missing");
    return JSON.parse(file);
  });
  // Its shape is not checked again, since edits may have taken it past a limit and it must open all the same.
  const error = versionError(whole);
  if (error) throw new Error(error);
  return { name: String(name), workflow: whole as Workflow, origin: origin as Origin | undefined };
}

/** Throws for another version than `expected`. */
export function entryIn(text: string, expected: number): Record<string, unknown> {
  const entry = Object(JSON.parse(text));
  if (entry.version === expected) return entry;
  throw new Error(`It has version ${entry.version}, and this release reads ${expected}`);
}

function withEachFile<Content>(
  workflow: Readonly<Record<string, unknown>>,
  change: (file: Content) => unknown,
): object {
  const fields = SOURCE_FIELDS.flatMap((field) => {
    const files = workflow[field];
    return Array.isArray(files) ? [[field, files.map((file) => change(file))]] : [];
  });
  return { ...workflow, ...Object.fromEntries(fields) };
}
