// The live report. Each entry selects its node or its wire, and brings it into view.
import { type ReactElement, useEffect, useState } from "react";
import type { ErrorDetail, WorkflowFault } from "../../../../shared/index.ts";
import { listFaults, plural } from "../../../../shared/internal.ts";
import { hintOnSite } from "../../lib/hints.ts";
import { boxesIn } from "../actions/nodes.ts";
import { reportOf } from "../checks/use-report.ts";
import { edgesById, selectionOf } from "../model/ids.ts";
import type { Workbench } from "../use-workbench.ts";

const MOST_SHOWN = 200;
/** Most answers come sooner, and the report would flicker at each key. */
const PATIENCE_MS = 400;

/** Whether the answer has been out of date for long enough to say so. */
function useIsLate(isCurrent: boolean): boolean {
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    setLate(false);
    const timer = isCurrent ? undefined : setTimeout(() => setLate(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [isCurrent]);
  return isLate && !isCurrent;
}

function show(
  bench: Workbench,
  { edge = -1, node_key, nodes }: Pick<WorkflowFault, "edge" | "node_key" | "nodes">,
): void {
  const id = bench.checked?.about[edge] ?? "";
  const wire = edgesById(bench.workflow.edges).get(id);
  const keys = wire
    ? [wire.source_node_key, wire.target_node_key]
    : (nodes ?? (node_key === undefined ? [] : [node_key]));
  const boxes = boxesIn(bench, bench.workflow);
  bench.select(wire ? selectionOf([], [id]) : selectionOf(keys));
  bench.view.reveal(keys.flatMap((key) => boxes.get(key) ?? []));
}

function describeError({ loc: [, field, name], msg, hint = "" }: ErrorDetail): string {
  return `${field === "types" && name !== undefined ? `In the declaration of ${name}: ` : ""}${msg}. ${hint} `;
}

export function Report({ bench }: { bench: Workbench }): ReactElement {
  const report = bench.failure ?? bench.checked?.answer;
  const isLate = useIsLate(bench.isCurrent);
  if (!report) return <p className="muted">Checking…</p>;
  if (report.kind === "unavailable") {
    return (
      <p className="banner warning">
        {report.message}{" "}
        <button type="button" onClick={bench.retry}>
          Retry
        </button>
      </p>
    );
  }
  const checking = (
    <p className="banner stale" aria-live="polite">
      <strong>Checking…</strong> The last answer is out of date.
    </p>
  );
  if (report.kind === "rejected")
    return isLate ? checking : <p className="banner error">{report.detail.map(describeError)}</p>;

  const { valid, warnings } = report.body;
  const errors = listFaults(report.body).map((fault) => ({ ...fault, severity: "error" }));
  const counts = [
    errors.length > 0 && plural(errors.length, "error"),
    warnings.length > 0 && plural(warnings.length, "warning"),
  ].filter(Boolean);
  const entries = [...errors, ...warnings].slice(0, MOST_SHOWN).map((entry, place) => ({ ...entry, place }));
  const allIsWell =
    bench.workflow.nodes.length > 0 ? "Every port is fed, and every wire fits." : "There are no nodes yet.";
  return (
    <div aria-busy={!bench.isCurrent}>
      {isLate ? (
        checking
      ) : (
        <p className={`banner ${valid ? "safe" : "error"}`} aria-live="polite">
          <strong>{valid ? "✓ VALID" : "× INVALID"}</strong> {counts.join(", ") || allIsWell}
        </p>
      )}
      <ul className="plain-list entries">
        {entries.map((entry) => (
          <li key={entry.place}>
            <button type="button" onClick={() => show(bench, entry)}>
              <span className={`badge ${entry.severity}`}>{entry.severity}</span> {entry.message}.{" "}
              <span className="muted">{entry.hint && hintOnSite(entry.hint, ": select the wire to add one")}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** For a narrow screen, where the report itself scrolls away. */
export function ReportInBrief({ bench }: { bench: Workbench }): ReactElement {
  const isLate = useIsLate(bench.isCurrent);
  const report = isLate ? undefined : reportOf(bench.checked);
  const [tone, text] = !report
    ? ["stale", "? no answer"]
    : report.valid
      ? ["safe", "✓ no errors"]
      : ["error", `× ${plural(listFaults(report).length, "error")}`];
  return (
    <a className={`badge ${tone}`} href="#panels">
      {text}
    </a>
  );
}
