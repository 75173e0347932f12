// A JavaScript module, in which an absent value is `undefined`.
import type { Json } from "../../base/json.ts";
import { ABSENT_MESSAGE, type CodeLanguage, containerLiteral, hex, numberLiteral, stringLiteral } from "./language.ts";

export const javascript: CodeLanguage = {
  comment: " //",
  indent: "  ",
  helpers: {
    pick: `function pick(value, key) {
  const holdsSuchKeys = typeof value === "object" && value !== null && Array.isArray(value) === (typeof key === "number");
  return holdsSuchKeys && Object.hasOwn(value, key) ? value[key] : undefined;
}`,
    field: `// Finds a field under any spelling of its name, or by its position in an array.
function field(value, name, ignoreCase, position) {
  if (Array.isArray(value)) return position === null ? undefined : value[position];
  if (typeof value !== "object" || value === null) return undefined;
  if (Object.hasOwn(value, name)) return value[name];
  const fold = (text) => (ignoreCase ? text.normalize().toLowerCase() : text.normalize());
  return Object.entries(value).find(([key]) => fold(key) === fold(name))?.[1];
}`,
    present: `function present(parts) {
  if (Array.isArray(parts)) return parts.filter((part) => part !== undefined);
  return Object.fromEntries(Object.entries(parts).filter(([, part]) => part !== undefined));
}`,
    required: `function required(value) {
  if (value === undefined) throw new Error("${ABSENT_MESSAGE}");
  return value;
}`,
  },
  local: (name) => name.replace("_", ""),
  literal,
  subscript: (input, key) => (isPlainName(key) ? `${input}.${key}` : `${input}[${literal(key)}]`),
  key,
  orElse: (input, fallback) => `${input} ?? ${fallback}`,
  mapList: (input, item, body) => `${input}.map((${item}) => ${body.startsWith("{") ? `(${body})` : body})`,
  mapDict: (input, key, item, body) =>
    `Object.fromEntries(Object.entries(${input}).map(([${key}, ${item}]) => [${key}, ${body}]))`,
  isList: (input) => `Array.isArray(${input})`,
  isMissing: (input, mayBeNull, mayBeAbsent) =>
    [...(mayBeNull ? ["null"] : []), ...(mayBeAbsent ? ["undefined"] : [])]
      .map((none) => `${input} === ${none}`)
      .join(" || "),
  conditional: (test, met, unmet) => `${test} ? ${met} : ${unmet}`,
  assign: (value) => `value = ${value};`,
  return: (value) => `return ${value};`,
  define: (name, body, isMain) => `${isMain ? "export " : ""}function ${name}(value) {\n${body}\n}`,
  join: (definitions) => definitions.join("\n\n"),
};

function literal(value: Json): string {
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value === "string") return stringLiteral(value, (point) => `\\u{${hex(point, 4)}}`);
  return typeof value === "object" && value !== null ? containerLiteral(value, { literal, key }) : String(value);
}

/** In an object literal, `__proto__:` sets the prototype unless the key is computed. */
function key(name: string): string {
  if (name === "__proto__") return `[${literal(name)}]:`;
  return `${isPlainName(name) ? name : literal(name)}:`;
}

function isPlainName(name: string | number): boolean {
  return typeof name === "string" && /^[A-Za-z]\w*$/.test(name);
}
