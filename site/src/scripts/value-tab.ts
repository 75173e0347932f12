// The playground's Value tab.
import type { ValueReport } from "../../../shared/index.ts";
import { expressionOf, parseJson } from "../../../shared/internal.ts";
import { faultView, problemList, validityBanner } from "./answer-views.ts";
import { post } from "./api.ts";
import { completeNames } from "./completion.ts";
import { currentQuestion, dialectIn, namesOf, requestFor } from "./connection-form.ts";
import { byId, remember } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";

const typeField = byId("value-type", HTMLTextAreaElement);
const valueField = byId("value-json", HTMLTextAreaElement);
const dialectField = byId("value-dialect", HTMLSelectElement);

const refresh = liveAnswer<ValueReport>(byId("value-answer", HTMLElement), {
  ask: () => {
    for (const field of [typeField, valueField]) field.removeAttribute("aria-invalid");
    if (typeField.value.trim() === "" || valueField.value.trim() === "") return "Give a type and a value.";
    const dialect = dialectIn(dialectField);
    const connection = currentQuestion();
    const types =
      connection.dialect === dialect ? requestFor({ ...connection, source: "", target: "" }).types : undefined;
    const rest = JSON.stringify({ type: expressionOf(typeField.value, dialect, "type"), dialect, types });
    // The value goes as typed, since writing it again would turn 1e999 into null.
    parseJson(valueField.value, ["body", "value"]);
    return post("/types/validate-value", `{"value": ${valueField.value}, ${rest.slice(1)}`);
  },
  showAnswer: (report, milliseconds) => [
    validityBanner(report, milliseconds),
    problemList(report.problems, report.truncated),
  ],
  showFault: (fault) =>
    faultView(fault, fault.loc[1] === "type" ? typeField : fault.loc[1] === "value" ? valueField : undefined),
});

for (const field of [typeField, valueField, dialectField]) remember(field);
completeNames(typeField, () => namesOf(dialectIn(dialectField)));
byId("value-panel", HTMLElement).addEventListener("input", refresh);
byId("value-tab", HTMLElement).addEventListener("focus", refresh);
refresh();
