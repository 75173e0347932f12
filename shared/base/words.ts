// Small helpers for messages.
import type { Path } from "./json.ts";
import { lazyPattern, NAME_PART, NAME_START } from "./letters.ts";

const LONGEST_QUOTE = 80;
const IDENTIFIER = lazyPattern(`^[${NAME_START}][${NAME_PART}]*$`, "u");

export function isIdentifier(name: string): boolean {
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    if (code > 127) return IDENTIFIER().test(name);
    if (!isAsciiWordCode(code) || (index === 0 && code <= 57)) return false;
  }
  return name !== "";
}

export function isAsciiWordCode(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
}

/** A field name as it is written in an expression. */
export function quoteUnlessIdentifier(name: string): string {
  return isIdentifier(name) ? name : JSON.stringify(name);
}

export function shorten(text: string): string {
  if (text.length <= LONGEST_QUOTE) return text;
  const splitsPair = (text.codePointAt(LONGEST_QUOTE - 2) ?? 0) > 0xffff;
  return `${text.slice(0, LONGEST_QUOTE - (splitsPair ? 2 : 1))}…`;
}

/** A user's text inside a message: short, and with its control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

/** `a, b or c`, cut short when there are many. */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "or"): string {
  if (items.length > 8) return `${items.slice(0, 6).join(", ")} ${conjunction} ${items.length - 6} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `bolts[*].d` */
export function formatPath(path: Path): string {
  let text = "";
  for (const segment of path) {
    if (typeof segment === "number" || segment === "*") text += `[${segment}]`;
    else text += `${text === "" ? "" : "."}${quoteUnlessIdentifier(shorten(segment))}`;
  }
  return text;
}

/** A message with its place in front, when that is not the root. */
export function placed(path: Path, message: string): string {
  return path.length === 0 ? message : `At ${formatPath(path)}: ${message}`;
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "number") return Number.isFinite(value) ? `the number ${value}` : "a number that is not finite";
  if (Array.isArray(value)) return "an array";
  if (value === undefined) return "nothing";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
