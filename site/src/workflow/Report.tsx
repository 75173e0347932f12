// The live report. Each entry selects its node or its wire.
import type { ReactElement } from "react";
import { faultsIn, plural } from "../../../shared/internal.ts";
import type { Selection } from "./Canvas.tsx";
import type { Checks } from "./use-checks.ts";

const MOST_SHOWN = 200;

export function Report({
  checks: { report, retry, isCurrent },
  onSelect,
}: {
  checks: Checks;
  onSelect: (selection: Selection) => void;
}): ReactElement {
  if (!report) return <p className="muted">Checking…</p>;
  if (report.kind === "unavailable") {
    return (
      <p className="banner warning">
        {report.message}{" "}
        <button type="button" onClick={retry}>
          Retry
        </button>
      </p>
    );
  }
  if (report.kind === "rejected") return <p className="banner error">{report.detail.map(({ msg }) => `${msg}. `)}</p>;

  const { valid, warnings } = report.body;
  const errors = faultsIn(report.body).map((fault) => ({ ...fault, severity: "error" }));
  const counts = [
    errors.length > 0 && plural(errors.length, "error"),
    warnings.length > 0 && plural(warnings.length, "warning"),
  ].filter(Boolean);
  const entries = [...errors, ...warnings].slice(0, MOST_SHOWN).map((entry, place) => ({ ...entry, place }));
  return (
    <div aria-busy={!isCurrent}>
      <p className={`banner ${valid ? "safe" : "error"}`} aria-live="polite">
        <strong>{valid ? "✓ VALID" : "× INVALID"}</strong>{" "}
        {counts.join(", ") || "Every port is fed, and every wire fits."}
      </p>
      <ul className="plain-list entries">
        {entries.map(({ place, severity, message, hint, edge, node_key }) => (
          <li key={place}>
            <button
              type="button"
              onClick={() => isCurrent && onSelect(edge === undefined ? { node: node_key } : { edge })}
            >
              <span className={`badge ${severity}`}>{severity}</span> {message}. <span className="muted">{hint}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
