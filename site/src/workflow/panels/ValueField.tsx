// The control for a value that is typed into a node. What the worker says of the port decides which it is.
import { type KeyboardEvent, type ReactElement, useId, useState } from "react";
import type { CanvasPort } from "../model/ports.ts";
import { isSame } from "../model/same.ts";
import { JsonField, TextField } from "./fields.tsx";

interface Props {
  readonly label: string;
  readonly value: unknown;
  readonly holds: CanvasPort["holds"];
  /** `undefined` removes the value. */
  readonly onChange: (value: unknown, group?: object) => void;
}

export function ValueField(props: Props): ReactElement {
  const { label, value, holds, onChange } = props;
  const [kind, another] = holds?.kinds.filter((one) => one !== "null") ?? [];
  // A value of another kind, as an import may bring, is shown as JSON, and stays so while it is being mended.
  const [wasOdd, setOdd] = useState(false);
  const isOdd = kind !== undefined && value !== undefined && (typeof value !== kind || value === "");
  if (isOdd && !wasOdd) setOdd(true);
  const takesOnly = (wanted: string): boolean => kind === wanted && !another && !isOdd && !wasOdd;
  if (holds?.choices) return <Choice {...props} choices={holds.choices} />;
  if (takesOnly("boolean")) return <Flag {...props} />;
  if (takesOnly("string"))
    return (
      <TextField
        label={label}
        value={String(value ?? "")}
        onChange={(text, group) => onChange(text || undefined, group)}
      />
    );
  if (kind !== "number" || another)
    return <JsonField label={label} value={value} onChange={onChange} attributes={{ placeholder: "JSON" }} />;

  // The browser's own number field would drop the comma of 1,5 and so make it 15.
  const step = (event: KeyboardEvent): void => {
    const change = event.key === "ArrowUp" ? 1 : event.key === "ArrowDown" ? -1 : 0;
    const now = value ?? 0;
    if (change === 0 || typeof now !== "number") return;
    event.preventDefault();
    onChange(Number((now + change).toPrecision(15)));
  };
  const isNumber = typeof value === "number";
  const attributes = {
    role: "spinbutton",
    "aria-valuenow": isNumber ? value : undefined,
    "aria-invalid": !isNumber && value !== undefined && value !== null,
    onKeyDown: step,
  };
  return (
    <JsonField label={label} value={value} onChange={onChange} unit={holds?.unit} attributes={attributes} isOneLine />
  );
}

function Choice({ label, value, choices, onChange }: Props & { choices: readonly unknown[] }): ReactElement {
  const id = useId();
  const isListed = value === undefined || choices.some((choice) => isSame(choice, value));
  const options = [undefined, ...choices, ...(isListed ? [] : [value])];
  const isAllText = options.every((option) => option === undefined || (typeof option === "string" && option !== ""));
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={JSON.stringify(value) ?? ""}
        onChange={({ target }) => onChange(options[target.selectedIndex])}
      >
        {options.map((option) => {
          const json = JSON.stringify(option) ?? "";
          return (
            <option key={json} value={json}>
              {option === undefined ? "No value" : isAllText ? String(option) : json}
            </option>
          );
        })}
      </select>
    </div>
  );
}

function Flag({ label, value, onChange }: Props): ReactElement {
  return (
    <div className="row">
      <label>
        <input
          type="checkbox"
          checked={value === true}
          ref={(box) => void (box && Object.assign(box, { indeterminate: value === undefined }))}
          onChange={() => onChange(value !== true)}
        />{" "}
        {label}
      </label>
      {value === undefined ? (
        <span className="small muted">No value</span>
      ) : (
        <button type="button" className="chip" onClick={() => onChange(undefined)}>
          Unset
        </button>
      )}
    </div>
  );
}
