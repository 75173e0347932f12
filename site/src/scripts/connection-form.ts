// Makes the Source and Target form answer as one types.
import type { ConnectionRequest, DialectName, Verdict } from "../../../shared/index.ts";
import { expressionOf, parseJson } from "../../../shared/internal.ts";
import { DIALECTS, EXAMPLES, type Question } from "../lib/question.ts";
import { faultView, verdictView } from "./answer-views.ts";
import { post } from "./api.ts";
import { completeNames } from "./completion.ts";
import { button, byId, element, fill } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";

const form = byId("connection", HTMLFormElement);
const fields = {
  source: byId("source", HTMLTextAreaElement),
  target: byId("target", HTMLTextAreaElement),
  types: byId("types", HTMLTextAreaElement),
};
const dialectField = byId("dialect", HTMLSelectElement);
const strictField = byId("strict", HTMLInputElement);
const NAMES: Record<DialectName, string[]> = JSON.parse(form.dataset.names ?? "{}");

export function dialectIn(select: HTMLSelectElement): DialectName {
  return DIALECTS.find((name) => name === select.value) ?? "mecapy";
}

export function namesOf(dialect: DialectName): readonly string[] {
  return NAMES[dialect];
}

/** Throws a PortgaugeError when the declarations are not JSON. */
export function requestFor({ source, target, dialect = "mecapy", strict, types = "" }: Question): ConnectionRequest {
  return {
    source: expressionOf(source, dialect, "source"),
    target: expressionOf(target, dialect, "target"),
    ...(dialect !== "mecapy" && { dialect }),
    ...(strict && { strict }),
    ...(types.trim() !== "" && { types: parseJson(types, ["body", "types"]) as ConnectionRequest["types"] }),
  };
}

export function currentQuestion(): Required<Question> {
  return {
    source: fields.source.value,
    target: fields.target.value,
    dialect: dialectIn(dialectField),
    strict: strictField.checked,
    types: fields.types.value,
  };
}

export function startConnectionForm(initial: Question | undefined, onChange: (question: Question) => void): void {
  let holdsExample = initial === undefined;
  const refresh = liveAnswer<Verdict>(byId("verdict", HTMLElement), {
    ask: () => {
      const question = currentQuestion();
      for (const field of Object.values(fields)) field.removeAttribute("aria-invalid");
      onChange(question);
      const isComplete = question.source.trim() !== "" && question.target.trim() !== "";
      return isComplete ? post("/types/check-connection", requestFor(question)) : "Give a source and a target type.";
    },
    showAnswer: verdictView,
    showFault: (fault) => {
      const field = Object.values(fields).find(({ id }) => id === fault.loc[1]);
      // An offset inside an object form is not an offset in the field's text.
      const { offset: _inner, ...unplaced } = fault;
      return faultView(fault.loc.length > 2 ? unplaced : fault, field);
    },
  });
  const poseExample = (example: Question): void => {
    holdsExample = true;
    pose({ ...currentQuestion(), ...example });
  };
  const showExamples = (): void => {
    const chips = EXAMPLES[dialectIn(dialectField)].map((example) =>
      button(example.title, () => poseExample(example), "chip"),
    );
    fill(byId("examples", HTMLElement), element("span", "small muted", "Try"), ...chips);
  };
  const pose = ({ source, target, dialect = "mecapy", strict = false, types = "" }: Question): void => {
    [fields.source.value, fields.target.value, fields.types.value, dialectField.value, strictField.checked] = [
      source,
      target,
      types,
      dialect,
      strict,
    ];
    byId("declarations", HTMLDetailsElement).open ||= types !== "";
    refresh();
  };

  form.addEventListener("input", ({ target }) => {
    holdsExample &&= !(target instanceof HTMLTextAreaElement);
    refresh();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("swap", HTMLElement).addEventListener("click", () =>
    pose({ ...currentQuestion(), source: fields.target.value, target: fields.source.value }),
  );
  dialectField.addEventListener("change", () => {
    // An example gives way to one of the new dialect. What the visitor typed stays.
    if (holdsExample) poseExample(EXAMPLES[dialectIn(dialectField)][0]);
    showExamples();
  });
  for (const field of [fields.source, fields.target]) completeNames(field, () => namesOf(dialectIn(dialectField)));
  pose(initial ?? currentQuestion());
  showExamples();
}
