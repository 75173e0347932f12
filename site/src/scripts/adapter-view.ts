// The adapters that mend a refused connection: what each does to a value, and its code.
import type {
  Adapter,
  ApplyResult,
  CodeResult,
  ConnectionRequest,
  SchemaResult,
  Verdict,
} from "../../../shared/index.ts";
import { parseJson } from "../../../shared/internal.ts";
import { post } from "./api.ts";
import { copyOnClick } from "./copying.ts";
import { button, type Child, element } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";
import { sampleOf } from "./sample-value.ts";
import { session } from "./typed-text.ts";

const LANGUAGES = { python: "Python", javascript: "JavaScript" };
/** The value outlasts each new verdict, and a reload. */
const VALUE_KEY = "portgauge.1.adapter-value";
let typedValue = session.get(VALUE_KEY) ?? "";
let language = "python";

export async function adapterView(
  request: ConnectionRequest,
  verdict: Verdict,
  adapters: readonly [Adapter, ...Adapter[]],
): Promise<Child[]> {
  const { target: _target, ...source } = request;
  let [{ steps }] = adapters;
  const sample = await sampleFor(source, steps, verdict);
  const before = Object.assign(element("textarea", ""), {
    id: "adapter-value",
    rows: 1,
    spellcheck: false,
    value: typedValue || sample,
  });
  const languages = element(
    "select",
    "",
    ...Object.entries(LANGUAGES).map(([name, label]) => new Option(label, name, false, name === language)),
  );
  languages.ariaLabel = "Language";
  const [after, code] = [element("div", "answer after"), element("div", "answer")];
  const errorsView = (errors: readonly { msg: string }[]): Child[] => [
    element("p", "banner warning small", `${errors[0]?.msg}.`),
  ];

  const apply = liveAnswer<ApplyResult>(after, {
    ask: () => {
      if (before.value.trim() === "") return "Type a value of the source, as JSON.";
      // The value is sent as typed, since parsing and printing it would turn 1e999 into null.
      parseJson(before.value, ["body", "value"]);
      return post("/adapters/apply", `{"value": ${before.value}, ${JSON.stringify({ ...source, steps }).slice(1)}`);
    },
    showAnswer: ({ value }) => [element("pre", "", JSON.stringify(value))],
    showErrors: (errors) => [
      ...errorsView(errors),
      typedValue !== "" && sample !== "" && button("Use an example instead", useSample),
    ],
  });
  const write = liveAnswer<CodeResult>(code, {
    ask: () => post("/adapters/code", { ...source, steps, language }),
    showAnswer: (result) => [element("pre", "", result.code)],
    showErrors: errorsView,
  });
  const applyTo = (typed: string): void => {
    typedValue = typed;
    session.set(VALUE_KEY, typed);
    apply();
  };
  const useSample = (): void => {
    before.value = sample;
    applyTo("");
  };
  before.addEventListener("input", () => applyTo(before.value));
  languages.addEventListener("change", () => {
    language = languages.value;
    write();
  });
  const choices = adapters.map((adapter, index) => {
    const choice = Object.assign(element("input", ""), {
      type: "radio",
      name: "adapter",
      checked: index === 0,
      hidden: adapters.length === 1,
    });
    choice.addEventListener("change", () => {
      ({ steps } = adapter);
      apply();
      write();
    });
    const badge = element(
      "span",
      `badge ${adapter.lossless ? "safe" : "checked"}`,
      adapter.lossless ? "lossless" : "a choice",
    );
    const risk = adapter.fit === "checked" && " It still needs a check at run time.";
    return element(
      "label",
      "choice",
      choice,
      element(
        "span",
        "",
        `${adapter.summary} `,
        badge,
        risk,
        element("code", "formula", JSON.stringify(adapter.steps)),
      ),
    );
  });
  const copier = Object.assign(element("button", "", "Copy the code"), { type: "button" });
  copyOnClick(copier, () => (code.ariaBusy ? null : code.querySelector("pre")));
  await Promise.all([apply(), write()]);
  return [
    element("h2", "", adapters.length === 1 ? "An adapter mends it" : "Each of these adapters mends it"),
    ...choices,
    element(
      "div",
      "sides",
      element("div", "", Object.assign(element("label", "eyebrow", "Before"), { htmlFor: before.id }), before),
      element("div", "", element("p", "eyebrow", "After"), after),
    ),
    element("div", "row", languages, copier),
    code,
  ];
}

/** The JSON text of a value that the adapter takes, or nothing if none is found. */
async function sampleFor(
  source: Omit<ConnectionRequest, "target">,
  steps: Adapter["steps"],
  { counterexample }: Verdict,
): Promise<string> {
  const { dialect = "mecapy", source_dialect, types } = source;
  const own = {
    type: source.source,
    dialect: source_dialect ?? dialect,
    ...((source_dialect ?? dialect) === dialect && { types }),
  };
  const written = await post<SchemaResult>("/types/json-schema", own);
  const guess = written.kind === "answered" ? sampleOf(written.body.schema) : undefined;
  const isTaken =
    guess !== undefined && (await post("/adapters/apply", { ...source, steps, value: guess })).kind === "answered";
  return JSON.stringify(isTaken ? guess : counterexample?.value) ?? "";
}
