// Makes the Source and Target form answer as one types.
import type { ConnectionRequest, DialectName, Verdict } from "../../../shared/index.ts";
import { expressionOf, parseJson } from "../../../shared/internal.ts";
import { DIALECT_LABELS, DIALECTS, dialectsOf, EXAMPLES, NUMBER_IN, type Question } from "../lib/question.ts";
import { post } from "./api.ts";
import { CodeField } from "./code-field.ts";
import { completeNames } from "./completion.ts";
import { connectionErrors } from "./connection-errors.ts";
import { button, byId, element, fill } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";
import { setAside } from "./set-aside.ts";
import { isTyped } from "./typed-text.ts";
import { verdictView } from "./verdict-view.ts";

const SIDES = ["source", "target"] as const;
const form = byId("connection", HTMLFormElement);
const fields = {
  source: new CodeField(byId("source", HTMLTextAreaElement)),
  target: new CodeField(byId("target", HTMLTextAreaElement)),
  types: new CodeField(byId("types", HTMLTextAreaElement)),
};
const dialectFields = {
  source: byId("dialect", HTMLSelectElement),
  target: byId("target-dialect", HTMLSelectElement),
  types: byId("types-dialect", HTMLSelectElement),
};
const strictField = byId("strict", HTMLInputElement);
const NAMES: Record<DialectName, string[]> = JSON.parse(form.dataset.names ?? "{}");

export function dialectIn(select: HTMLSelectElement, otherwise: DialectName = "mecapy"): DialectName {
  return DIALECTS.find((name) => name === select.value) ?? otherwise;
}

export function namesOf(dialect: DialectName): readonly string[] {
  return NAMES[dialect];
}

/** Throws a PortgaugeError when the declarations are not JSON. */
export function requestFor(question: Question): ConnectionRequest {
  const { source, target, dialect = "mecapy", source_dialect, target_dialect, strict, types = "" } = question;
  const sides = dialectsOf(question);
  return {
    source: expressionOf(source, sides.source, "source"),
    target: expressionOf(target, sides.target, "target"),
    ...(dialect !== "mecapy" && { dialect }),
    ...(source_dialect && { source_dialect }),
    ...(target_dialect && { target_dialect }),
    ...(strict && { strict }),
    ...(types.trim() !== "" && { types: parseJson(types, ["body", "types"]) as ConnectionRequest["types"] }),
  };
}

export function currentQuestion(): Question {
  const source = dialectIn(dialectFields.source);
  const sides = { source, target: dialectIn(dialectFields.target, source) };
  const dialect = dialectIn(dialectFields.types);
  return {
    source: fields.source.text,
    target: fields.target.text,
    dialect,
    ...(sides.source !== dialect && { source_dialect: sides.source }),
    ...(sides.target !== dialect && { target_dialect: sides.target }),
    strict: strictField.checked,
    types: fields.types.text,
  };
}

function write(question: Question): void {
  const sides = dialectsOf(question);
  for (const side of SIDES) fields[side].text = question[side];
  fields.types.text = question.types ?? "";
  dialectFields.source.value = sides.source;
  dialectFields.target.value = sides.target === sides.source ? "" : sides.target;
  dialectFields.types.value = question.dialect ?? "mecapy";
  strictField.checked = question.strict ?? false;
  byId("declarations", HTMLDetailsElement).open ||= fields.types.text !== "";
}

/** Until something is declared, the declarations take the source's dialect. After that they keep their own while a side has it. */
function withDeclarationsFollowing(question: Question): Question {
  const { source, target } = dialectsOf(question);
  const stays = question.types?.trim() && [source, target].some((side) => side === question.dialect);
  return stays ? question : { ...question, dialect: source, source_dialect: source, target_dialect: target };
}

/** What the visitor typed while the page was loading wins over a link. */
function withTyped(linked: Question): Question {
  const typed = Object.entries(fields).flatMap(([name, { area, text }]) => (isTyped(area) ? [[name, text]] : []));
  return { ...linked, ...Object.fromEntries(typed) };
}

/** Gives the function that shows another question, and sets aside what was typed. */
export function startConnectionForm(
  initial: Question | undefined,
  onChange: (question: Question) => void,
): (question: Question) => void {
  let holdsExample = initial === undefined && !SIDES.some((side) => isTyped(fields[side].area));
  const refresh = liveAnswer<Verdict>(byId("verdict", HTMLElement), {
    fields: Object.values(fields),
    ask: () => {
      const question = currentQuestion();
      const isComplete = question.source.trim() !== "" && question.target.trim() !== "";
      return isComplete ? post("/types/check-connection", requestFor(question)) : "Give a source and a target type.";
    },
    showAnswer: (verdict, milliseconds) => {
      const question = currentQuestion();
      const schemas = SIDES.filter((side) => dialectsOf(question)[side] === "json-schema").map((side) => fields[side]);
      return verdictView(verdict, milliseconds, requestFor(question), schemas);
    },
    showErrors: (errors) => {
      byId("declarations", HTMLDetailsElement).open ||= errors.some(({ loc }) => loc[1] === "types");
      return connectionErrors(errors, currentQuestion(), fields, pose);
    },
  });
  const changed = (): void => {
    const question = currentQuestion();
    const { source, target } = dialectsOf(question);
    const declaredIn = question.dialect ?? "mecapy";
    const isPlain = source === target && source === declaredIn;
    byId("declared-in", HTMLElement).textContent = isPlain ? "" : `, in ${DIALECT_LABELS[declaredIn]}`;
    // The front page shows the dialects only once there is a reason to.
    byId("settings", HTMLElement).hidden &&= isPlain && source === "mecapy";
    refresh();
    onChange(question);
  };
  const pose = (question: Question): void => {
    write(question);
    const sides = dialectsOf(question);
    for (const side of SIDES) fields[side].useEditor(sides[side] === "json-schema");
    showExamples(sides.source);
    changed();
  };
  const keepTyped = setAside<Question>(byId("connection-typed", HTMLElement), {
    typed: () => (holdsExample || fields.source.text + fields.target.text === "" ? undefined : currentQuestion()),
    bringBack: (question) => {
      holdsExample = false;
      pose(question);
    },
  });
  const poseExample = (example: Question): void => {
    keepTyped();
    holdsExample = true;
    pose({ strict: strictField.checked, types: fields.types.text, ...example });
  };
  let offeredIn: DialectName | undefined;
  const showExamples = (dialect: DialectName): void => {
    if (offeredIn === dialect) return;
    offeredIn = dialect;
    // The front page starts without a choice of dialect.
    const offered = EXAMPLES[dialect].filter((example) => "full" in form.dataset || !example.target_dialect);
    const chips = offered.map((example) => button(example.title, () => poseExample(example), "chip"));
    fill(byId("examples", HTMLElement), element("span", "small muted", "Try"), ...chips);
  };

  form.addEventListener("input", ({ target }) => {
    holdsExample &&= !(target instanceof HTMLTextAreaElement);
    changed();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("swap", HTMLElement).addEventListener("click", () => {
    const question = currentQuestion();
    const sides = dialectsOf(question);
    const swapped = {
      source: question.target,
      target: question.source,
      source_dialect: sides.target,
      target_dialect: sides.source,
    };
    pose(withDeclarationsFollowing({ ...question, ...swapped }));
  });
  // An example is replaced by one of the new dialect. What the visitor typed stays.
  dialectFields.source.addEventListener("change", () => {
    const [question, dialect] = [withDeclarationsFollowing(currentQuestion()), dialectIn(dialectFields.source)];
    if (!holdsExample) pose(question);
    else if (dialectFields.target.value === "") poseExample(EXAMPLES[dialect][0]);
    else pose({ ...question, source: NUMBER_IN[dialect] });
  });
  dialectFields.target.addEventListener("change", () => {
    const question = withDeclarationsFollowing(currentQuestion());
    pose(holdsExample ? { ...question, target: NUMBER_IN[dialectsOf(question).target] } : question);
  });
  for (const side of SIDES) completeNames(fields[side].area, () => namesOf(dialectsOf(currentQuestion())[side]));
  pose(initial ? withTyped(initial) : withDeclarationsFollowing(currentQuestion()));
  return (question) => {
    keepTyped();
    holdsExample = false;
    pose(question);
  };
}
