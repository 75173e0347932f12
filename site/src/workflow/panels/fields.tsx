// Text fields whose text is part of the workflow.
import { type ChangeEvent, type HTMLAttributes, type ReactElement, useEffect, useId, useRef, useState } from "react";
import { jsonIn } from "../../lib/json.ts";

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** Groups keystrokes for Undo: a word with the punctuation after it, or one run of deleting. */
function useTypingGroup(): { groupOf: (event: ChangeEvent) => object; end: () => void } {
  const run = useRef<{ inputType: string; isPastWord: boolean }>(undefined);
  const groupOf = ({ nativeEvent }: ChangeEvent): object => {
    const { inputType = "", data = null } = nativeEvent instanceof InputEvent ? nativeEvent : {};
    const isInWord = WORD_CHARACTER.test(data ?? "");
    const isByKey = /^(?:insert(?:Composition)?Text|deleteContent\w+)$/.test(inputType);
    const isWhole = inputType === "insertText" && (data?.length ?? 0) > 2;
    const last = run.current;
    const goesOn = last?.inputType === inputType && isByKey && !isWhole && !(last.isPastWord && isInWord);
    run.current = Object.assign(goesOn ? last : { inputType }, { isPastWord: isWhole || !isInWord });
    return run.current;
  };
  return { groupOf, end: () => Object.assign(run, { current: undefined }) };
}

interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value, group: object) => void;
  /** Shown after the field. */
  readonly unit?: string | undefined;
  readonly isOneLine?: boolean;
  readonly attributes?: HTMLAttributes<HTMLElement> & { readonly placeholder?: string };
}

export function TextField({ label, value, onChange, unit, isOneLine, attributes }: FieldProps<string>): ReactElement {
  const { groupOf, end } = useTypingGroup();
  const id = useId();
  const shared = {
    ...attributes,
    id,
    spellCheck: false,
    autoCapitalize: "off",
    "data-undoable": "",
    "aria-describedby": unit && `${id}-unit`,
    value,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      onChange(event.target.value, groupOf(event)),
    onBlur: end,
  };
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <div className="with-unit">
        {isOneLine ? <input type="text" autoComplete="off" {...shared} /> : <textarea rows={1} {...shared} />}
        {unit && <code id={`${id}-unit`}>{unit}</code>}
      </div>
    </div>
  );
}

/** Text that is not JSON is kept as a string, and so is a number that JSON could not write back. */
export function jsonOrText(text: string): unknown {
  const value = jsonIn(text);
  return value === undefined && text.trim() !== "" ? text : value;
}

type ParsedFieldProps<Value> = FieldProps<Value> & {
  readonly parse: (text: string) => Value;
  readonly write: (value: Value) => string;
};

/** Each value is shown as it was typed, also when Undo comes back to it. */
export function ParsedField<Value>({ value, parse, write, onChange, ...look }: ParsedFieldProps<Value>): ReactElement {
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const change = (text: string, group: object): void => {
    const next = parse(text);
    setTyped(new Map(typed).set(write(next), text));
    onChange(next, group);
  };
  return <TextField {...look} value={typed.get(write(value)) ?? write(value)} onChange={change} />;
}

export function JsonField(props: FieldProps<unknown>): ReactElement {
  return <ParsedField {...props} parse={jsonOrText} write={(value) => JSON.stringify(value) ?? ""} />;
}

interface NameFieldProps {
  readonly label: string;
  readonly name: string;
  readonly taken: () => readonly string[];
  readonly onRename: (name: string) => void;
}

/** A name changes only on Enter or on leaving the field, since a half-typed name may be another node's. */
export function NameField({ label, name, taken, onRename }: NameFieldProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  const id = useId();
  const reset = (): void => {
    setDraft(undefined);
    setError(undefined);
  };
  // A draft belongs to the name that it was typed over, and not to the next one that the field shows.
  const [shown, setShown] = useState(name);
  if (shown !== name) {
    setShown(name);
    reset();
  }
  const commit = (): void => {
    const wanted = draft?.trim();
    if (wanted === undefined || wanted === name) reset();
    else if (wanted === "") setError("A name cannot be empty.");
    else if (taken().includes(wanted)) setError(`The name ${wanted} is taken.`);
    else {
      reset();
      onRename(wanted);
    }
  };
  // A reload leaves the field with no blur. This must run before the store's own listener saves.
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("beforeunload", commit, { capture: true, signal: listening.signal });
    return () => listening.abort();
  });
  return (
    <div className="name-field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="text"
        spellCheck={false}
        data-undoable={draft === undefined ? "" : undefined}
        aria-invalid={error !== undefined}
        value={draft ?? name}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && reset())}
      />
      {error && (
        <span className="small fault" role="alert">
          {error}
        </span>
      )}
    </div>
  );
}
