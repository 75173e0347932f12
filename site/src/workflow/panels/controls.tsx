// A file button, a field of a form, a search box and a dialog.
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
} from "react";
import { byId } from "../../scripts/dom.ts";
import { remember } from "../../scripts/typed-text.ts";
import type { Position } from "../model/workflow.ts";

interface FileButtonProps {
  readonly label: string;
  /** For a screen reader, which of several it is about. */
  readonly subject?: string;
  readonly onFile: (file: File) => void;
}

export function FileButton({ label, subject, onFile }: FileButtonProps): ReactElement {
  const take = (picker: HTMLInputElement): void => {
    const file = picker.files?.[0];
    if (file) onFile(file);
    // Lets the same file be chosen again after it is edited.
    picker.value = "";
  };
  return (
    <label className="button">
      {label}
      {subject && <span className="unseen"> {subject}</span>}
      <input className="unseen" type="file" onChange={({ target }) => take(target)} />
    </label>
  );
}

interface DraftFieldProps {
  readonly label: string;
  /** Its name in the form, and its id. */
  readonly name: string;
  readonly placeholder?: string;
}

/** A field whose text is not part of the workflow until its form is sent. The text outlasts a reload meanwhile. */
export function DraftField({ label, name, placeholder }: DraftFieldProps): ReactElement {
  useEffect(() => remember(byId(name, HTMLInputElement)), [name]);
  return (
    <label>
      {label}
      <input id={name} name={name} type="text" required spellCheck={false} placeholder={placeholder} />
    </label>
  );
}

interface SearchBoxProps {
  readonly label: string;
  readonly placeholder?: string;
  readonly query: string;
  readonly onQuery: (query: string) => void;
  /** What Enter does, while something is found. */
  readonly takeFirst: (() => void) | undefined;
}

export function SearchBox({ label, placeholder = label, query, onQuery, takeFirst }: SearchBoxProps): ReactElement {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      value={query}
      onChange={({ target }) => onQuery(target.value)}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || !takeFirst) return;
        event.preventDefault();
        takeFirst();
      }}
    />
  );
}

interface DialogProps {
  readonly title: string;
  /** Opens it as a menu at this point of the screen. */
  readonly at?: Position;
  /** If not, the page stays usable, and a click on it closes the dialog. */
  readonly isModal?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Dialog({ title, at, isModal = true, onClose, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  // Closing it before it is removed gives the focus back to where it was.
  useLayoutEffect(() => {
    const shown = dialog.current;
    if (isModal) shown?.showModal();
    else shown?.show();
    return () => shown?.close();
  }, [isModal]);
  useEffect(() => {
    if (isModal) return undefined;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const isInside = ({ target }: Event): boolean =>
      target instanceof Node && Boolean(dialog.current?.contains(target));
    document.addEventListener("pointerdown", (event) => isInside(event) || onClose(), options);
    document.addEventListener("keydown", ({ key }) => key === "Escape" && onClose(), options);
    return () => listening.abort();
  }, [isModal, onClose]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      className={at && "menu"}
      style={
        at && { left: `max(0.5rem, min(${at.x}px, 100vw - 23rem))`, top: `max(0px, min(${at.y}px, 100dvh - 23rem))` }
      }
      onCancel={onClose}
      onPointerDown={({ target }) => target === dialog.current && onClose()}
    >
      <div className="stack">
        <h2 id={titleId}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

/** Lets the arrow keys move between the controls inside an element. */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
  if (step === 0) return;
  event.preventDefault();
  const controls = [...event.currentTarget.querySelectorAll<HTMLElement>("button, input")];
  controls.at((controls.findIndex((control) => control.matches(":focus")) + step) % controls.length)?.focus();
}
