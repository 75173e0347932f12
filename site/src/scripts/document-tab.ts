// The playground's Document tab: a manifest, a tool list or a FACET document, with its faults on their lines.
import exampleManifest from "../../../docs/examples/bracket.mecapy.yml?raw";
import exampleFacet from "../../../docs/examples/fasteners.facet?raw";
import type { FacetReport, ManifestReport, Problem } from "../../../shared/index.ts";
import { LIMITS } from "../../../shared/index.ts";
import { decodeDocument, documentKind } from "../../../shared/internal.ts";
import { faultView, validityBanner } from "./answer-views.ts";
import { post } from "./api.ts";
import { byId, type Child, element, fill, remember } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";

const CONTEXT_LINES = 2;
const field = byId("document-text", HTMLTextAreaElement);
const picker = byId("document-file", HTMLInputElement);
const panel = byId("document-panel", HTMLElement);
const region = byId("document-answer", HTMLElement);
/** Until it is edited, a file is sent as its own bytes, so that its encoding is judged too. */
let openFile: File | undefined;

const refresh = liveAnswer<ManifestReport | FacetReport>(region, {
  ask: () => {
    if (field.value.trim() === "") return "Faults will be marked here, on their lines.";
    const kind = documentKind(field.value, openFile?.name ?? "", "manifest");
    if (kind === "workflow") return "This looks like a workflow. Import it on the Workflow page.";
    return post(`/${kind === "manifest" ? "manifests" : kind}/validate`, openFile ?? { text: field.value });
  },
  showAnswer: (report, milliseconds) => [
    validityBanner(report, milliseconds),
    markedLines(report.problems),
    report.valid && contents(report),
  ],
  showFault: (fault) => faultView(fault, undefined),
});

function markedLines(problems: readonly Problem[]): Child {
  const lines = decodeDocument(field.value).text.split("\n");
  const near = problems.flatMap(({ line = 1 }) =>
    Array.from({ length: 2 * CONTEXT_LINES + 1 }, (_, step) => line - CONTEXT_LINES + step),
  );
  const shown = [...new Set(near)].filter((line) => line >= 1 && line <= lines.length);
  const rows = shown.flatMap((line, index) => {
    const here = problems.filter((problem) => problem.line === line);
    const characters = [...(lines[line - 1] ?? "").slice(0, 2000)];
    const start = (here[0]?.column ?? characters.length + 1) - 1;
    const rest = characters.slice(start).join("");
    const word = /^[$@]?[\p{L}\p{N}_]+|^./u.exec(rest)?.[0] ?? "";
    const number = element("span", "number", `${String(line).padStart(3)}  `);
    return [
      index > 0 && shown[index - 1] !== line - 1 && element("span", "number", "  ⋮"),
      element(
        "span",
        here[0]?.severity ?? "",
        number,
        characters.slice(0, start).join(""),
        word !== "" && element("mark", "", word),
        rest.slice(word.length),
      ),
      ...here.map(({ severity, code, message, hint = "", column }) =>
        element("span", `note ${severity}`, `${line}:${column} ${severity} ${code}: ${message}. ${hint}`),
      ),
    ];
  });
  return rows.length > 0 && element("pre", "listing", ...rows);
}

function contents(report: ManifestReport | FacetReport): Child {
  const lines =
    "functions" in report
      ? Object.entries(report.functions).flatMap(([name, { inputs, outputs }]) => [
          name,
          ...Object.entries(inputs).map(([port, { type }]) => `  in   ${port}: ${type}`),
          ...Object.entries(outputs).map(([port, { type }]) => `  out  ${port}: ${type}`),
        ])
      : [
          ...Object.entries(report.variables).map(([name, type]) => `$${name}: ${type}`),
          ...report.tools.map(({ name }) => `tool ${name}`),
        ];
  return lines.length > 0 && element("pre", "", lines.join("\n"));
}

function show(text: string, file?: File): void {
  field.value = text;
  openFile = file;
  refresh();
}

async function load(file: File | undefined): Promise<void> {
  if (!file) return;
  if (file.size <= LIMITS.bodyBytes) return show(decodeDocument(new Uint8Array(await file.arrayBuffer())).text, file);
  fill(
    region,
    faultView(
      { loc: [], type: "limit", msg: `${file.name} is larger than the limit of ${LIMITS.bodyBytes / 2 ** 20} MiB` },
      undefined,
    ),
  );
}

remember(field);
field.addEventListener("input", () => {
  openFile = undefined;
  refresh();
});
picker.addEventListener("change", () => load(picker.files?.[0]));
picker.addEventListener("click", () => Object.assign(picker, { value: "" }));
panel.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
panel.addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (file) event.preventDefault();
  load(file);
});
byId("example-manifest", HTMLElement).addEventListener("click", () => show(exampleManifest));
byId("example-facet", HTMLElement).addEventListener("click", () => show(exampleFacet));
// A file may have been chosen while this script was still loading.
if (picker.files?.length) load(picker.files[0]);
else refresh();
