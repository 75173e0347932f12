// The playground's Compare tab: what a new version of a manifest, a tool list, an API or a schema breaks.
import type { DiffReport } from "../../../shared/index.ts";
import { decodeLines, digestOf, recover, standingOf } from "../../../shared/internal.ts";
import { VERSION_EXAMPLES, type Versions } from "../lib/versions.ts";
import { errorView } from "./answer-views.ts";
import { post } from "./api.ts";
import { CodeField } from "./code-field.ts";
import { diffView, toneOf } from "./diff-view.ts";
import { byId, fill } from "./dom.ts";
import { bytesOf, takeFiles } from "./files.ts";
import { liveAnswer, reveal } from "./live-answer.ts";
import { setAside } from "./set-aside.ts";

const SIDES = ["old", "new"] as const;
const fields = {
  old: new CodeField(byId("compare-old", HTMLTextAreaElement)),
  new: new CodeField(byId("compare-new", HTMLTextAreaElement)),
};
const roleField = byId("compare-role", HTMLSelectElement);
const region = byId("compare-answer", HTMLElement);
const examples = new Map(Object.entries(VERSION_EXAMPLES));
/** Texts from an example or a file, which are safe to replace since they can be loaded again. */
const untyped = new Set(["", ...[...examples.values()].flatMap(Object.values)]);

function current(): Versions {
  return { old: fields.old.text, new: fields.new.text };
}

const refresh = liveAnswer<DiffReport>(region, {
  fields: Object.values(fields),
  ask: () =>
    SIDES.some((side) => fields[side].text.trim() === "")
      ? "Give two versions of a manifest, a tool list, an OpenAPI document or a JSON Schema."
      : post("/diff", { ...current(), role: roleField.value }),
  showAnswer: (report, milliseconds) => {
    const changes = digestOf(report.changes)
      .flatMap((entry) => [
        entry,
        ...entry.details
          .filter(({ line }) => line !== entry.line)
          .map((detail) => ({ ...detail, standing: standingOf(detail) })),
      ])
      .map((one) => ({ ...one, severity: toneOf(one.standing) }));
    for (const side of SIDES) {
      const marks = [...(side === "new" ? changes : []), ...report.warnings.filter(({ file }) => file === side)];
      fields[side].mark(marks);
    }
    return diffView(report, milliseconds, (place) => fields.new.focus({ ...place, severity: "", message: "" }));
  },
  showErrors: (errors) =>
    errors.map((error) =>
      errorView(error, error.loc[1] === "old" || error.loc[1] === "new" ? fields[error.loc[1]] : undefined),
    ),
});

function show(versions: Versions): Promise<void> {
  for (const side of SIDES) fields[side].text = versions[side];
  return refresh();
}

const keepTyped = setAside<Versions>(byId("compare-typed", HTMLElement), {
  typed: () => (SIDES.every((side) => untyped.has(fields[side].text)) ? undefined : current()),
  bringBack: show,
});

export function showExample(name: string | null | undefined): void {
  const example = examples.get(name ?? "");
  if (!example) return;
  keepTyped();
  show(example);
}

for (const side of SIDES) {
  const field = fields[side];
  field.useEditor(true);
  takeFiles(byId(`compare-${side}-file`, HTMLInputElement), byId(`compare-${side}-side`, HTMLElement), async (file) => {
    try {
      const { text } = decodeLines(await bytesOf(file));
      if (!untyped.has(field.text)) keepTyped();
      untyped.add(text);
      await show({ ...current(), [side]: text });
    } catch (error) {
      fill(region, ...recover(error).map((error) => errorView(error, undefined)));
    }
    reveal(region);
  });
}
for (const chip of document.querySelectorAll<HTMLElement>("[data-versions]"))
  chip.addEventListener("click", () => showExample(chip.dataset.versions));
byId("compare-panel", HTMLElement).addEventListener("input", refresh);
show(current().old + current().new === "" ? VERSION_EXAMPLES.manifests : current());
