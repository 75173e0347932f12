// `diff`: compares two versions, and decides the exit status.
import type { DiffReport, ErrorDetail } from "../shared/index.ts";
import {
  decodeSource,
  diffWithProgress,
  type FunctionSource,
  inWorkflow,
  kindOfText,
  recover,
  TOOL_LIST,
  withoutPlace,
} from "../shared/internal.ts";
import { readAcceptFile } from "./accept-file.ts";
import { diagnosticOf } from "./diagnostics.ts";
import { type DiffFiles, type Ruling, showDiff, type VersionFile } from "./diff-output.ts";
import { readSource, type SourceFile } from "./files.ts";
import { showFindings } from "./findings.ts";
import { Neighbourhood } from "./folder.ts";
import { diagnosticsOf, givenFiles, isUsable } from "./function-files.ts";
import { readDeclarations } from "./option-files.ts";
import { type Options, UsageError } from "./options.ts";
import { ProgressLine } from "./progress.ts";
import { checkSemver, type SemverCheck } from "./semver.ts";
import { stderr, stdout } from "./terminal.ts";
import { requestFrom, unreadableWorkflow } from "./workflow-file.ts";

export async function compare(words: readonly string[], options: Options): Promise<number> {
  const [oldPath, newPath] = words;
  if (oldPath === undefined || newPath === undefined || words.length > 2)
    throw new UsageError("diff takes an OLD and a NEW file; give each workflow its own --workflow");
  const [old, next] = [await readVersion(oldPath), await readVersion(newPath)];
  const dialect = options.dialect ?? next.dialect;
  const { types, fails } = await readDeclarations({ ...options, dialect });
  const given = await givenFiles(types, { ...options, dialect });
  const faulty = given.find((file) => !isUsable(file));
  if (faulty) {
    showFindings(faulty, diagnosticsOf(faulty), options, stderr);
    throw new UsageError(`${faulty.name} cannot be used`);
  }
  const accept = options.acceptFile === undefined ? undefined : await readAcceptFile(options.acceptFile);
  const workflowFiles: SourceFile[] = [];
  for (const path of options.workflowFiles) workflowFiles.push(await readSource(path));

  const progress = new ProgressLine();
  let files: DiffFiles = { old, new: next, accept, workflows: [] };
  let report: DiffReport;
  try {
    // In a diff, --strict is about risky changes. A workflow's strictness comes from its own file.
    const own = { ...options, strict: false };
    const workflows = workflowFiles.map((file, index) => {
      try {
        return {
          ...file,
          request: requestFrom(file, { given, nearby: [] }, dialect === "mecapy" ? types : undefined, own),
        };
      } catch (error) {
        throw inWorkflow(index, recover(error));
      }
    });
    files = { ...files, workflows };
    progress.reading(old.bytes.length + next.bytes.length);
    const versions = { old: old.neighbours.sent, new: next.neighbours.sent };
    const request = {
      ...versions,
      role: options.role,
      types,
      accept: accept?.rules,
      workflows: workflows.map((file) => file.request),
    };
    report = diffWithProgress(request, (done, all) => progress.comparing(done, all));
  } catch (error) {
    progress.clear();
    showErrors(recover(error), files, workflowFiles, options);
    return 2;
  }
  progress.clear();

  const semver = options.semver ? checkSemver(old, next, report.bump) : undefined;
  const rulings = rulingsOn(report, semver, fails, options);
  if (options.format === "json") stdout.json({ ...report, ...(semver && { semver }) });
  else showDiff(report, files, rulings, options);
  return (report.level === "breaking" && !semver) || rulings.some((ruling) => ruling.fails) ? 1 : 0;
}

function rulingsOn(
  { level, warnings }: DiffReport,
  semver: SemverCheck | undefined,
  typesFail: boolean,
  options: Options,
): Ruling[] {
  const isWarned = typesFail || (options.errorOnWarnings && warnings.length > 0);
  const flag = options.strict && level === "risky" ? "--strict" : isWarned ? "--error-on-warnings" : undefined;
  const ofFlag = flag && (level !== "breaking" || semver) ? [{ words: `failed by ${flag}`, fails: true }] : [];
  if (!semver) return ofFlag;
  const rise = semver.old === semver.new ? `stays ${semver.new}` : `went from ${semver.old} to ${semver.new}`;
  return [
    { words: `${semver.passes ? "passed" : "failed"} by --semver: the version ${rise}`, fails: !semver.passes },
    ...ofFlag,
  ];
}

/** A bare schema is decoded as a tool list is, and has its dialect. */
async function readVersion(path: string): Promise<VersionFile & Pick<FunctionSource, "dialect">> {
  const file = await readSource(path);
  const kind = kindOfText(file.text, "", TOOL_LIST);
  const source = typeof kind === "object" ? kind : TOOL_LIST;
  return { ...file, ...decodeSource(source, file.bytes), dialect: source.dialect, neighbours: new Neighbourhood(file) };
}

function showErrors(
  detail: readonly ErrorDetail[],
  files: DiffFiles,
  workflows: readonly SourceFile[],
  options: Options,
): void {
  if (options.format === "json") stdout.json({ detail });
  for (const fault of options.format === "json" ? [] : detail) {
    const [, field, ...inside] = fault.loc;
    const workflow = field === "workflows" && typeof inside[0] === "number" ? workflows[inside[0]] : undefined;
    const version = field === "old" || field === "new" ? files[field] : undefined;
    const rules = field === "accept" ? files.accept : undefined;
    const file = workflow ?? version ?? rules ?? { name: "portgauge", text: "" };
    const own = diagnosticOf(
      { ...fault, msg: withoutPlace(fault.msg), ...rules?.placeOf(inside) },
      file.text,
      undefined,
    );
    const diagnostics = workflow
      ? unreadableWorkflow(workflow, [{ ...fault, loc: ["body", ...inside.slice(1)] }])
      : [{ ...own, elsewhere: version?.neighbours.textOf(fault.file) }];
    showFindings(file, diagnostics, options, stderr);
  }
}
