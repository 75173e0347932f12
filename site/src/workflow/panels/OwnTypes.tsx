// The types that the workflow declares itself.
import type { ReactElement } from "react";
import { DIALECT_LABELS } from "../../lib/question.ts";
import { declare } from "../model/edits.ts";
import { dialectOf } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { DraftField } from "./controls.tsx";
import { jsonOrText, ParsedField } from "./fields.tsx";

const EXAMPLES = {
  mecapy: '{"parent": "Float", "unit": "N/m"}',
  "json-schema": '{"type": "integer"}',
  facet: "int(min=0)",
  xelf: '{"enum": ["small", "large"]}',
};

export function OwnTypes({ bench: { doc, workflow, notify } }: { bench: Workbench }): ReactElement {
  const declared = Object.entries(workflow.types ?? {});
  const dialect = dialectOf(workflow);
  const set = (name: string, declaration: unknown, group?: object): void =>
    doc.edit((current) => declare(current, name, declaration), group);
  const add = (form: HTMLFormElement): void => {
    const [name = "", text = ""] = ["declared-name", "declaration"].map((field) =>
      String(new FormData(form).get(field)).trim(),
    );
    if (declared.some(([other]) => other === name))
      notify({ tone: "error", text: `The type ${name} is declared already.` });
    else {
      set(name, jsonOrText(text) ?? "");
      form.reset();
    }
  };
  return (
    <section className="card stack" aria-labelledby="types-title">
      <h2 id="types-title">
        Types of your own <span className="small muted">in {DIALECT_LABELS[dialect]}</span>
      </h2>
      {declared.map(([name, declaration]) => (
        <div key={`${doc.id} ${name}`} className="declaration">
          <ParsedField
            label={name}
            value={declaration}
            parse={(text) => jsonOrText(text) ?? ""}
            write={(value) => (typeof value === "string" ? value : JSON.stringify(value))}
            onChange={(next, group) => set(name, next, group)}
          />
          <button type="button" onClick={() => set(name, undefined)}>
            Remove<span className="unseen"> the type {name}</span>
          </button>
        </div>
      ))}
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          add(event.currentTarget);
        }}
      >
        <DraftField label="Name to declare" name="declared-name" />
        <DraftField label="Declaration" name="declaration" placeholder={EXAMPLES[dialect]} />
        <button type="submit">Declare type</button>
      </form>
    </section>
  );
}
