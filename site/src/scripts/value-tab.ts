// The playground's Value tab.
import type { ValueReport } from "../../../shared/index.ts";
import { expressionOf, parseJson } from "../../../shared/internal.ts";
import { VALUE_EXAMPLES } from "../lib/question.ts";
import { errorView, problemList, validityBanner } from "./answer-views.ts";
import { post } from "./api.ts";
import { CodeField } from "./code-field.ts";
import { completeNames } from "./completion.ts";
import { declaredElsewhere } from "./connection-errors.ts";
import { currentQuestion, dialectIn, namesOf, requestFor } from "./connection-form.ts";
import { byId, element } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";

const typeField = new CodeField(byId("value-type", HTMLTextAreaElement));
const valueField = new CodeField(byId("value-json", HTMLTextAreaElement));
const dialectField = byId("value-dialect", HTMLSelectElement);

const refresh = liveAnswer<ValueReport>(byId("value-answer", HTMLElement), {
  fields: [typeField, valueField],
  ask: () => {
    typeField.useEditor(dialectIn(dialectField) === "json-schema");
    if (typeField.text.trim() === "" || valueField.text.trim() === "") return "Give a type and a value.";
    const dialect = dialectIn(dialectField);
    const connection = currentQuestion();
    const types =
      connection.dialect === dialect ? requestFor({ ...connection, source: "", target: "" }).types : undefined;
    const rest = JSON.stringify({ type: expressionOf(typeField.text, dialect, "type"), dialect, types });
    // The value is sent as typed, since parsing and printing it would turn 1e999 into null.
    parseJson(valueField.text, ["body", "value"]);
    return post("/types/validate-value", `{"value": ${valueField.text}, ${rest.slice(1)}`);
  },
  showAnswer: (report, milliseconds) => [
    validityBanner(report, milliseconds),
    problemList(report.problems, report.truncated),
  ],
  showErrors: (errors) =>
    errors.flatMap((error) => {
      const [, name] = error.loc;
      if (name === "types") return errorView(error, undefined, "The declarations in the Connection tab");
      const field = name === "type" ? typeField : name === "value" ? valueField : undefined;
      const note =
        field === typeField && declaredElsewhere(error, typeField.text, dialectIn(dialectField), currentQuestion());
      return [errorView(error, field), note && element("p", "", `${note} They are in the Connection tab.`)];
    }),
});

// An example is replaced by one of the new dialect. What the visitor typed stays.
dialectField.addEventListener("change", () => {
  const holdsExample = (key: "type" | "value", { text }: CodeField): boolean =>
    Object.values(VALUE_EXAMPLES).some((example) => example[key] === text);
  if (!holdsExample("type", typeField)) return;
  const example = VALUE_EXAMPLES[dialectIn(dialectField)];
  typeField.text = example.type;
  if (holdsExample("value", valueField)) valueField.text = example.value;
});
completeNames(typeField.area, () => namesOf(dialectIn(dialectField)));
byId("value-panel", HTMLElement).addEventListener("input", refresh);
byId("value-tab", HTMLElement).addEventListener("focus", refresh);
refresh();
