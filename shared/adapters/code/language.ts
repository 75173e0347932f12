// The syntax that the code writer needs of a language. Every argument that is code is an expression.
import type { Json } from "../../base/json.ts";

/** Functions that the code defines for itself, each only if it is used. */
export type Helper = "absent" | "pick" | "field" | "present" | "default" | "required";

export interface CodeLanguage {
  readonly comment: string;
  readonly indent: string;
  readonly helpers: Readonly<Partial<Record<Helper, string>>>;
  /** The name of a helper, or of a function for inner steps, in this language's style. */
  local(name: string): string;
  literal(value: Json): string;
  subscript(input: string, key: string | number): string;
  /** The start of a field in an object literal. */
  key(name: string): string;
  /** An operator for `default`. Without one, that helper is used. */
  orElse?(input: string, fallback: string): string;
  mapList(input: string, item: string, body: string): string;
  mapDict(input: string, key: string, item: string, body: string): string;
  isList(input: string): string;
  /** Whether the input is null, absent, or either. */
  isMissing(input: string, mayBeNull: boolean, mayBeAbsent: boolean): string;
  conditional(test: string, met: string, unmet: string): string;
  assign(value: string): string;
  return(value: string): string;
  /** A function of `value`. The main one is the one that the user calls. */
  define(name: string, body: string, isMain: boolean): string;
  join(definitions: readonly string[]): string;
}

export const ABSENT_MESSAGE = "absent: the adapter gave no value";

/**
 * A string literal that shows what it holds. It escapes all but ASCII, letters and digits, so no line separator or
 * direction mark in a user's name can hide code.
 */
export function stringLiteral(text: string, escapeOf: (codePoint: number) => string): string {
  return JSON.stringify(text).replace(/[^ -~\p{L}\p{N}]/gu, (character) => escapeOf(character.codePointAt(0) ?? 0));
}

/** Python would read a long run of digits as an exact integer, and not as the nearest double. */
export function numberLiteral(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

export function hex(codePoint: number, digits: number): string {
  return codePoint.toString(16).padStart(digits, "0");
}

export function containerLiteral(
  value: Json & object,
  { literal, key }: Pick<CodeLanguage, "literal" | "key">,
): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return `{${Object.entries(value)
    .map(([name, part]) => `${key(name)} ${literal(part)}`)
    .join(", ")}}`;
}
