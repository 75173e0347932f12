// Shows how a typed unit is read and converted: by itself, and on each port that takes it.
import type { BatchResult, CatalogEntry, ErrorDetail } from "../../../shared/index.ts";
import { playgroundLink } from "../lib/question.ts";
import { type Answer, get, post } from "./api.ts";
import { button, byId, type Child, element } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";
import { prefill } from "./typed-text.ts";

type Outcome = BatchResult["results"][number];

/** The unit as it is read on a type that is declared for the purpose. */
interface Declared {
  /** Absent if the declaration's unit cannot be read. */
  readonly entry?: CatalogEntry;
  readonly outcome: Outcome | undefined;
}

interface Readings {
  /** Declared in the unit itself, where no dimension chooses among its meanings. */
  readonly alone: Declared;
  /** Declared in the unit to convert to, whose dimension chooses. It is asked for only if nothing else converts. */
  readonly byTarget?: Declared;
  readonly onPorts: readonly Outcome[];
}

const form = byId("reader", HTMLFormElement);
const fields = { source: byId("unit", HTMLInputElement), target: byId("to", HTMLInputElement) };
const QUANTITIES: string[] = JSON.parse(form.dataset.quantities ?? "[]");
const DECLARED = "MyQuantity";

async function readDeclared(declaredIn: string, unit: string, to: string): Promise<Answer<Declared>> {
  const types = { [DECLARED]: { parent: "Float", unit: declaredIn } };
  const entry = await get<CatalogEntry>(
    `/types/catalog/${DECLARED}?${new URLSearchParams({ types: JSON.stringify(types) })}`,
  );
  if (entry.kind === "rejected") return { kind: "answered", body: { outcome: entry }, milliseconds: 0 };
  if (entry.kind === "unavailable") return entry;
  const source = unit === declaredIn ? DECLARED : `${DECLARED}[${unit}]`;
  const pairs = [{ source, target: `${DECLARED}[${to || entry.body.dimension}]` }];
  const batch = await post<BatchResult>("/types/check-connections", { pairs, types });
  return batch.kind === "answered" ? { ...batch, body: { entry: entry.body, outcome: batch.body.results[0] } } : batch;
}

async function read(unit: string, to: string): Promise<Answer<Readings>> {
  const pairs = QUANTITIES.map((name) => ({ source: `${name}[${unit}]`, target: to ? `${name}[${to}]` : name }));
  const [alone, batch] = await Promise.all([
    readDeclared(unit, unit, to),
    post<BatchResult>("/types/check-connections", { pairs }),
  ]);
  if (alone.kind !== "answered") return alone;
  if (batch.kind !== "answered") return batch;
  const body = { alone: alone.body, onPorts: batch.body.results };
  if (to === "" || [body.alone.outcome, ...body.onPorts].some(isConverted)) return { ...batch, body };
  const byTarget = await readDeclared(to, unit, to);
  return byTarget.kind === "answered" ? { ...batch, body: { ...body, byTarget: byTarget.body } } : byTarget;
}

function isConverted(outcome: Outcome | undefined): boolean {
  return (
    outcome !== undefined &&
    "fit" in outcome &&
    (outcome.fit === "identical" || outcome.problems[0]?.conversion !== undefined)
  );
}

function retype(field: HTMLInputElement, text: string): void {
  field.value = text;
  field.focus();
  refresh();
}

function errorIn({ loc, msg, hint, suggestions = [] }: ErrorDetail, declaredIn = "the unit"): Child[] {
  const field = loc.includes("target") ? fields.target : fields.source;
  const choices = suggestions.map((suggestion) => button(`Use ${suggestion}`, () => retype(field, suggestion), "chip"));
  const text = `${msg}${msg.endsWith("?") ? "" : "."} ${hint ?? ""}`.replaceAll(DECLARED, () => declaredIn);
  return [element("p", "", text), choices.length > 0 && element("p", "row", ...choices)];
}

function readingView(where: string, outcome: Outcome, readAs: Child, declaredIn?: string): HTMLElement {
  const sentence = (reason: string): string => `${reason.replaceAll(DECLARED, () => declaredIn ?? "the unit")}.`;
  const body =
    "fit" in outcome
      ? [
          element(
            "p",
            "",
            outcome.fit === "identical" ? "It is the same unit, so no conversion is needed." : sentence(outcome.reason),
          ),
        ]
      : outcome.detail.slice(0, 1).flatMap((error) => errorIn(error, declaredIn));
  return element(
    "div",
    `banner ${isConverted(outcome) ? "safe" : "warning"}`,
    element("p", "", element("b", "", where), " ", readAs),
    ...body,
  );
}

function readAsView(...parts: Child[]): HTMLElement {
  return element("span", "", "it is read as ", ...parts);
}

function portView(outcome: Outcome, index: number): Child {
  // A port of another dimension is left out.
  const isItsOwn =
    "fit" in outcome || outcome.detail.every(({ loc, type }) => loc.includes("target") || type === "ambiguous_unit");
  const link =
    "fit" in outcome &&
    Object.assign(element("a", "", element("code", "", outcome.source)), { href: playgroundLink(outcome) });
  return isItsOwn && readingView(`On a port of ${QUANTITIES[index]}`, outcome, link && readAsView(link));
}

function aloneView({ entry, outcome }: Declared): Child {
  const code = (text: string | null): HTMLElement => element("code", "", text ?? "");
  const readAs = entry && readAsView(code(entry.unit), ", of dimension ", code(entry.dimension));
  return outcome && readingView("In a declared type", outcome, readAs, entry?.unit ?? undefined);
}

/** Only if it leads on: to a conversion, or to a spelling that has one. */
function byTargetView({ entry, outcome }: Declared): Child {
  if (
    !entry?.unit ||
    !outcome ||
    !(isConverted(outcome) || ("detail" in outcome && outcome.detail[0]?.suggestions?.length))
  )
    return false;
  const unit = "fit" in outcome && /\[(.*)\]$/.exec(outcome.source)?.[1];
  return readingView(`On a port in ${entry.unit}`, outcome, unit && readAsView(element("code", "", unit)), entry.unit);
}

function readingsView({ alone, byTarget, onPorts }: Readings): Child[] {
  const wayOn = byTarget && byTargetView(byTarget);
  if (wayOn) return [wayOn];
  if (byTarget) {
    const toSi = button("Convert it to SI instead", () => retype(fields.target, ""), "chip");
    return [...onPorts.map(portView), aloneView(alone), element("p", "", toSi)];
  }
  // With a unit to convert to, the readings that do not get there are beside the point.
  const isShown = (outcome: Outcome | undefined): boolean => fields.target.value.trim() === "" || isConverted(outcome);
  return [
    ...onPorts.map((outcome, index) => isShown(outcome) && portView(outcome, index)),
    isShown(alone.outcome) && aloneView(alone),
  ];
}

const refresh = liveAnswer<Readings>(byId("reading", HTMLElement), {
  ask: () => {
    const [unit, to] = [fields.source.value.trim(), fields.target.value.trim()];
    history.replaceState(null, "", `?${new URLSearchParams({ unit, ...(to && { to }) })}${location.hash}`);
    return unit === "" ? "Type a unit as you would write it." : read(unit, to);
  },
  showAnswer: readingsView,
  showErrors: (errors) => errors.map((error) => element("div", "banner error", ...errorIn(error))),
});

const asked = new URLSearchParams(location.search);
prefill(fields.source, asked.get("unit"));
prefill(fields.target, asked.get("to"));
form.addEventListener("input", refresh);
form.addEventListener("submit", (event) => event.preventDefault());
refresh();
