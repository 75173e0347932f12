// The playground's Document tab: a file of functions or a FACET document, with its problems marked in place.
import exampleManifest from "../../../docs/examples/bracket.mecapy.yml?raw";
import exampleFacet from "../../../docs/examples/fasteners.facet?raw";
import type { FacetReport, ManifestReport, Problem } from "../../../shared/index.ts";
import { decodeDocument, isUsableReport, kindOfText, MANIFEST, recover } from "../../../shared/internal.ts";
import { errorView, validityBanner } from "./answer-views.ts";
import { post } from "./api.ts";
import { CodeField } from "./code-field.ts";
import { button, byId, type Child, element, fill } from "./dom.ts";
import { bytesOf, takeFiles } from "./files.ts";
import { liveAnswer, reveal } from "./live-answer.ts";
import { setAside } from "./set-aside.ts";
import { inBrief } from "./type-outline.ts";

const EXAMPLES = { "example-manifest": exampleManifest, "example-facet": exampleFacet };
const LONGEST_TYPE = 120;
const field = new CodeField(byId("document-text", HTMLTextAreaElement));
const region = byId("document-answer", HTMLElement);
/** Until it is edited, a file is sent as its own bytes, so that its encoding is judged too. */
let openFile: File | undefined;

const refresh = liveAnswer<ManifestReport | FacetReport>(region, {
  fields: [field],
  ask: () => {
    if (field.text.trim() === "") return "Faults will be marked in the text, and listed here.";
    const kind = kindOfText(field.text, openFile?.name ?? "", MANIFEST);
    if (kind === "workflow") return "This looks like a workflow. Import it on the Workflow page.";
    return post(`/${typeof kind === "object" ? kind.field : "facet"}/validate`, openFile ?? { text: field.text });
  },
  showAnswer: (report, milliseconds) => {
    field.mark(report.problems);
    return [
      validityBanner(report, milliseconds),
      report.problems.length > 0 && element("ul", "plain-list problems", ...report.problems.map(problemView)),
      isUsableReport(report) && contents(report),
    ];
  },
  showErrors: (errors) => errors.map((error) => errorView(error, undefined)),
});

function problemView(problem: Problem): HTMLElement {
  const { line = 1, column = 1, severity, code, message, hint = "" } = problem;
  const jump = button(`${line}:${column} ${severity} ${code}`, () => field.focus(problem), `badge ${severity}`);
  return element("li", "", jump, ` ${message}. `, element("span", "muted", hint));
}

function contents(report: ManifestReport | FacetReport): Child {
  const lines =
    "functions" in report
      ? Object.entries(report.functions).flatMap(([name, { inputs, outputs }]) => [
          name,
          ...Object.entries(inputs).map(([port, { type }]) => `  in   ${port}: ${inBrief(type, LONGEST_TYPE)}`),
          ...Object.entries(outputs).map(([port, { type }]) => `  out  ${port}: ${inBrief(type, LONGEST_TYPE)}`),
        ])
      : [
          ...Object.entries(report.variables).map(([name, type]) => `$${name}: ${type}`),
          ...report.tools.map(({ name }) => `tool ${name}`),
        ];
  return lines.length > 0 && element("pre", "", lines.join("\n"));
}

function show(text: string, file?: File): Promise<void> {
  field.text = text;
  openFile = file;
  return refresh();
}

const keepTyped = setAside<string>(byId("document-typed", HTMLElement), {
  typed: () =>
    openFile || field.text.trim() === "" || Object.values(EXAMPLES).includes(field.text) ? undefined : field.text,
  bringBack: show,
});

function replaceWith(text: string, file?: File): Promise<void> {
  keepTyped();
  return show(text, file);
}

field.useEditor(true);
field.area.addEventListener("input", () => {
  openFile = undefined;
  refresh();
});
for (const [id, text] of Object.entries(EXAMPLES))
  byId(id, HTMLElement).addEventListener("click", () => replaceWith(text));
takeFiles(byId("document-file", HTMLInputElement), byId("document-panel", HTMLElement), async (file) => {
  try {
    await replaceWith(decodeDocument(await bytesOf(file)).text, file);
  } catch (error) {
    fill(region, ...recover(error).map((error) => errorView(error, undefined)));
  }
  reveal(region);
});
refresh();
