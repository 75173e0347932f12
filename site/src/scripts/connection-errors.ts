// Why a connection could not be checked. Where a type was only read in the wrong dialect, one click chooses the right one.
import type { DialectName, ErrorDetail } from "../../../shared/index.ts";
import { isRecord, looksLikeSchema } from "../../../shared/internal.ts";
import { jsonIn } from "../lib/json.ts";
import { DIALECT_LABELS, dialectsOf, type Question } from "../lib/question.ts";
import { errorView } from "./answer-views.ts";
import type { CodeField } from "./code-field.ts";
import { button, type Child, element } from "./dom.ts";

const SIDES = ["source", "target"] as const;

export function connectionErrors(
  errors: readonly ErrorDetail[],
  question: Question,
  fields: Readonly<Record<"source" | "target" | "types", CodeField>>,
  pose: (question: Question) => void,
): Child[] {
  const dialects = dialectsOf(question);
  const schemas = SIDES.filter((side) => {
    const own = errors.filter(({ loc }) => loc[1] === side);
    const isSchema = looksLikeSchema(jsonIn(question[side])) || own.some(({ hint }) => hint?.includes("json-schema"));
    return dialects[side] !== "json-schema" && own.length > 0 && isSchema;
  });
  if (schemas.length > 0) return [schemaOffer(schemas, question, pose)];

  return errors.flatMap((error) => {
    if (error.loc[1] === "types") return errorView(withoutInnerPlace(error), fields.types, "The declarations");
    const side = SIDES.find((name) => name === error.loc[1]);
    const note = side && declaredElsewhere(error, question[side], dialects[side], question);
    const readAsSide = (): void =>
      pose({
        ...question,
        source_dialect: dialects.source,
        target_dialect: dialects.target,
        dialect: dialects[side ?? "source"],
      });
    return [
      errorView(withoutInnerPlace(error), side && fields[side]),
      note &&
        element("p", "", `${note} `, button(`Read the declarations as ${DIALECT_LABELS[dialects[side]]}`, readAsSide)),
    ];
  });
}

/** An offset inside an object form is not an offset in the field's text. */
function withoutInnerPlace(error: ErrorDetail): ErrorDetail {
  const { offset: _inner, ...unplaced } = error;
  return error.loc.length > 2 ? unplaced : error;
}

function schemaOffer(
  sides: readonly ("source" | "target")[],
  question: Question,
  pose: (question: Question) => void,
): HTMLElement {
  const own = dialectsOf(question);
  const [source_dialect, target_dialect] = SIDES.map((side) => (sides.includes(side) ? "json-schema" : own[side]));
  const dialect = question.types?.trim() ? question.dialect : source_dialect;
  const subject = sides.length > 1 ? "Both sides look" : `The ${sides[0]} looks`;
  return element(
    "p",
    "banner warning",
    `${subject} like JSON Schema, and ${DIALECT_LABELS[own[sides[0] ?? "source"]]} is chosen. `,
    button("Read as JSON Schema", () =>
      pose({ ...question, dialect: dialect ?? "mecapy", source_dialect, target_dialect }),
    ),
  );
}

/** Says so if the error is about a name that is declared, but in another dialect than the type is read in. */
export function declaredElsewhere(
  error: ErrorDetail,
  text: string,
  dialect: DialectName,
  question: Question,
): string | undefined {
  const [declared, own] = [jsonIn(question.types ?? ""), question.dialect ?? "mecapy"];
  const name = isRecord(declared) && Object.keys(declared).find((one) => text.includes(one) && error.msg.includes(one));
  return name && own !== dialect
    ? `${name} is declared, but the declarations are read as ${DIALECT_LABELS[own]}.`
    : undefined;
}
