// Python 3, with nothing but its standard library.
import type { Json } from "../../base/json.ts";
import { ABSENT_MESSAGE, type CodeLanguage, containerLiteral, hex, numberLiteral, stringLiteral } from "./language.ts";

export const python: CodeLanguage = {
  comment: "  #",
  indent: "    ",
  helpers: {
    absent: "_ABSENT = object()",
    pick: `def _pick(value, key):
    if isinstance(key, int):
        return value[key] if isinstance(value, (list, tuple)) and key < len(value) else _ABSENT
    return value.get(key, _ABSENT) if isinstance(value, dict) else _ABSENT`,
    field: `def _field(value, name, ignore_case, position):
    """Finds a field under any spelling of its name, or by its position in a list."""
    from unicodedata import normalize

    def fold(text):
        return normalize("NFC", text).lower() if ignore_case else normalize("NFC", text)

    if isinstance(value, (list, tuple)):
        return value[position] if position is not None and position < len(value) else _ABSENT
    if not isinstance(value, dict):
        return _ABSENT
    if name in value:
        return value[name]
    return next((part for key, part in value.items() if fold(key) == fold(name)), _ABSENT)`,
    present: `def _present(parts):
    if isinstance(parts, dict):
        return {key: part for key, part in parts.items() if part is not _ABSENT}
    return [part for part in parts if part is not _ABSENT]`,
    default: `def _default(value, fallback):
    return fallback if value is None or value is _ABSENT else value`,
    required: `def _required(value):
    if value is _ABSENT:
        raise LookupError("${ABSENT_MESSAGE}")
    return value`,
  },
  local: (name) => `_${name}`,
  literal,
  subscript: (input, key) => `${input}[${literal(key)}]`,
  key,
  mapList: (input, item, body) => `[${body} for ${item} in ${input}]`,
  mapDict: (input, key, item, body) => `{${key}: ${body} for ${key}, ${item} in ${input}.items()}`,
  isList: (input) => `isinstance(${input}, (list, tuple))`,
  isMissing: (input, mayBeNull, mayBeAbsent) =>
    [...(mayBeNull ? ["None"] : []), ...(mayBeAbsent ? ["_ABSENT"] : [])]
      .map((none) => `${input} is ${none}`)
      .join(" or "),
  conditional: (test, met, unmet) => `${met} if ${test} else ${unmet}`,
  assign: (value) => `value = ${value}`,
  return: (value) => `return ${value}`,
  define: (name, body) => `def ${name}(value):\n${body}`,
  join: (definitions) => definitions.join("\n\n\n"),
};

function literal(value: Json): string {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value === "object") return containerLiteral(value, { literal, key });
  return stringLiteral(value, (point) => (point > 0xffff ? `\\U${hex(point, 8)}` : `\\u${hex(point, 4)}`));
}

function key(name: string): string {
  return `${literal(name)}:`;
}
