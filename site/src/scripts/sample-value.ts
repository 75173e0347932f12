// Makes up a telling value for a schema: with every field, and with numbers that a conversion visibly changes.
// It is only a guess. The worker checks it before it is shown.
import { isRecord } from "../../../shared/internal.ts";

const MOST_PARTS = 200;
const TEXTS = new Map(
  Object.entries({
    date: "2026-01-02",
    "date-time": "2026-01-02T03:04:05Z",
    email: "bolt@example.com",
    uri: "https://example.com/",
    uuid: "123e4567-e89b-12d3-a456-426614174000",
  }),
);

export function sampleOf(root: unknown): unknown {
  let left = MOST_PARTS;
  const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const sample = (schema: unknown, above: readonly unknown[]): unknown => {
    if (!isRecord(schema) || above.includes(schema) || left-- <= 0) return undefined;
    const inner = (part: unknown): unknown => sample(part, [...above, schema]);
    const [given] = [schema.const, ...listIn(schema.examples), ...listIn(schema.enum)].filter(
      (value) => value !== undefined,
    );
    if (given !== undefined) return given;
    if (typeof schema.$ref === "string")
      return inner(
        schema.$ref
          .split("/")
          .slice(1)
          .reduce((holder: unknown, key) => Object(holder)[key], root),
      );
    const members = listIn(schema.anyOf ?? schema.oneOf ?? schema.allOf).map(inner);
    const type = [schema.type].flat().find((name) => name !== "null") ?? (schema.properties ? "object" : undefined);
    switch (type) {
      case "object": {
        const fields = Object.entries(Object(schema.properties ?? { key: schema.additionalProperties }));
        return Object.fromEntries(
          fields.map(([name, field]) => [name, inner(field)]).filter(([, value]) => value !== undefined),
        );
      }
      case "array": {
        const length = Math.min(
          Math.max(Number(schema.minItems ?? 0), 2),
          Number(schema.maxItems ?? MOST_PARTS),
          MOST_PARTS,
        );
        return Array.from({ length }, () => inner(schema.items)).filter((item) => item !== undefined);
      }
      case "integer":
      case "number": {
        // Each number differs from the last, so that it shows which one an adapter picks.
        const usual = 10 + MOST_PARTS - left + (type === "number" ? 0.5 : 0);
        return Math.min(Math.max(usual, Number(schema.minimum ?? usual)), Number(schema.maximum ?? Infinity));
      }
      case "string":
        return TEXTS.get(String(schema.format)) ?? "text";
      case "boolean":
        return true;
      default:
        return members.find((member) => member !== undefined);
    }
  };
  return sample(root, []);
}
