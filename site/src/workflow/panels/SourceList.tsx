// The loaded files of functions, and what a new version of one would break.
import { type ReactElement, useState } from "react";
import { FUNCTION_SOURCES, plural } from "../../../../shared/internal.ts";
import { diffView } from "../../scripts/diff-view.ts";
import { fill } from "../../scripts/dom.ts";
import { type Loading, loadSource, type Replacement, removeSource } from "../actions/load-source.ts";
import { functionsOf, isUsable, kindOfSource, offered, type ReadSource, titleOf } from "../model/sources.ts";
import type { Workbench } from "../use-workbench.ts";
import { Dialog, FileButton } from "./controls.tsx";

function summaryOf(source: ReadSource): string {
  if (!source.report) return "not read";
  const count = plural(offered(functionsOf(source)).length, "function");
  const state = source.report.valid ? count : isUsable(source) ? `${count}, with errors` : "with errors";
  return `${kindOfSource(source).kind}, ${state}`;
}

export function SourceList({ bench }: { bench: Workbench }): ReactElement {
  const [replacement, propose] = useState<Replacement>();
  const load = (loading: Omit<Loading, "propose">): Promise<void> => loadSource(bench, { ...loading, propose });
  const rows = bench.sources.list.map((source, place) => ({ source, place, title: titleOf(source) }));
  return (
    <section className="card stack" aria-labelledby="sources-title">
      <h2 id="sources-title">Manifests, tool lists and APIs</h2>
      <ul className="plain-list stack" hidden={rows.length === 0}>
        {rows.map(({ source, place, title }) => (
          <li key={place} className="source">
            <span>
              <b>{title}</b> <span className="small muted">{summaryOf(source)}</span>
            </span>
            <FileButton
              label="Replace"
              subject={title}
              onFile={(file) => load({ file, format: source.format, replacing: source })}
            />
            <button type="button" aria-label={`Remove ${title}`} onClick={() => removeSource(bench, source)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
      <div className="two">
        {FUNCTION_SOURCES.map((format) => (
          <FileButton key={format.kind} label={`Load ${format.kind}`} onFile={(file) => load({ file, format })} />
        ))}
      </div>
      {replacement && <ReplaceDialog replacement={replacement} onClose={() => propose(undefined)} />}
    </section>
  );
}

function ReplaceDialog({ replacement, onClose }: { replacement: Replacement; onClose: () => void }): ReactElement {
  const { title, fileName, diff, coversWorkflow, accept, keepBoth } = replacement;
  const closingAfter = (load: () => void) => (): void => {
    load();
    onClose();
  };
  const effect = coversWorkflow
    ? "Nothing in this workflow breaks."
    : "This workflow cannot be read as it is, so what would break in it is not known.";
  return (
    <Dialog title={`Replace ${title} with ${fileName}?`} onClose={onClose}>
      <div className="row">
        <button type="button" onClick={onClose}>
          Keep the old version
        </button>
        <button type="button" onClick={closingAfter(accept)}>
          Replace it
        </button>
        {keepBoth && (
          <button type="button" onClick={closingAfter(keepBoth)}>
            Keep both
          </button>
        )}
      </div>
      {diff.broken.length === 0 && <p>{effect}</p>}
      <div className="answer" ref={(region) => void (region && fill(region, ...diffView(diff)))} />
    </Dialog>
  );
}
