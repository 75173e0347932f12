// What is known of the values of `format`.
import { and, bound, claim, ofKinds } from "../sets/build.ts";
import { EVERY_KIND, INTEGER, NULL, NUMBER, STRING } from "../sets/kinds.ts";
import type { ValueSet } from "../sets/set.ts";

/** A well-formed value, and the formats that take every such value. */
const TEXT_FORMATS: ReadonlyMap<string, readonly [example: string, ...within: string[]]> = new Map<
  string,
  [string, ...string[]]
>([
  ["date-time", ["2000-01-01T00:00:00Z"]],
  ["date", ["2000-01-01"]],
  ["time", ["00:00:00Z"]],
  ["duration", ["P1D"]],
  ["email", ["a@example.com", "idn-email"]],
  ["idn-email", ["a@example.com"]],
  ["hostname", ["example.com", "idn-hostname"]],
  ["idn-hostname", ["example.com"]],
  ["ipv4", ["192.0.2.1"]],
  ["ipv6", ["2001:db8::1"]],
  ["uri", ["https://example.com/", "uri-reference", "iri", "iri-reference"]],
  ["uri-reference", ["https://example.com/", "iri-reference"]],
  ["iri", ["https://example.com/", "iri-reference"]],
  ["iri-reference", ["https://example.com/"]],
  ["uri-template", ["https://example.com/{id}"]],
  ["url", ["https://example.com/"]],
  ["uuid", ["00000000-0000-4000-8000-000000000000"]],
  ["json-pointer", ["/a"]],
  ["relative-json-pointer", ["0/a"]],
  ["regex", ["a"]],
  ["byte", ["YQ=="]],
  ["binary", ["a"]],
  ["password", ["a"]],
]);

const INTEGER_FORMAT = /^(u?)int(8|16|32|64|128)?$/;
/** The integers that a floating-point format holds exactly are those within two to this power. */
const FLOAT_BITS: ReadonlyMap<string, number> = new Map(Object.entries({ float: 24, double: 53 }));

/** Numbers are also sent as strings with a format, as `int64` often is. */
export function formatClaim(name: string): ValueSet {
  const [example] = TEXT_FORMATS.get(name) ?? [];
  const isNumeric = INTEGER_FORMAT.test(name) || FLOAT_BITS.has(name);
  const kinds = example !== undefined ? STRING : isNumeric ? NUMBER | STRING : EVERY_KIND & ~NULL;
  return claim({ about: "format", name, kinds, example });
}

export function isWithinFormat(given: string, wanted: string): boolean {
  if (given === wanted || (given === "float" && wanted === "double")) return true;
  if (TEXT_FORMATS.get(given)?.includes(wanted, 1)) return true;
  const [own, bits] = [rangeOf(given), FLOAT_BITS.get(wanted)];
  const room = bits ? ([-(2 ** bits), 2 ** bits] as const) : rangeOf(wanted);
  return own !== undefined && room !== undefined && own[0] >= room[0] && own[1] <= room[1];
}

/** The values of a format of integers. */
export function integersOf(format: string): ValueSet | undefined {
  const range = rangeOf(format);
  return range && and([ofKinds(INTEGER), bound("min", range[0]), bound("max", range[1], true)]);
}

function rangeOf(format: string): readonly [least: number, past: number] | undefined {
  const [isInteger, unsigned, width] = INTEGER_FORMAT.exec(format) ?? [];
  const bits = Number(width ?? 64);
  // A bare `int` has no agreed width, while a bare `uint` is Rust's `usize`.
  if (!isInteger || format === "int") return undefined;
  return unsigned ? [0, 2 ** bits] : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
}
