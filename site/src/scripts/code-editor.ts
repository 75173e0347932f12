// Replaces a text area with CodeMirror. That lives in a shadow root, where its styles need no inline style sheet.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { type Diagnostic, diagnosticCount, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { SITE_LOOK } from "./code-look.ts";
import { element } from "./dom.ts";

export interface Mark {
  readonly severity: string;
  readonly message: string;
  readonly hint?: string | undefined;
  /** From 1. The column counts characters, and not UTF-16 units. */
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface CodeEditor {
  readonly show: (text: string) => void;
  readonly mark: (marks: readonly Mark[]) => void;
  readonly focus: (at?: Mark) => void;
  readonly remove: () => void;
}

const fromOutside = Annotation.define<boolean>();
const LANGUAGES = { json: json(), yaml: yaml(), facet: [] } satisfies Record<string, Extension>;

function languageOf(text: string): Extension {
  const first = /^[ \t]*([^\s#])/m.exec(text)?.[1];
  return first === "{" || first === "[" ? LANGUAGES.json : first === "@" ? LANGUAGES.facet : LANGUAGES.yaml;
}

/** The string, word or character that starts at the mark's place. */
function rangeOf(doc: Text, { line = 1, column = 1 }: Mark): { from: number; to: number } {
  const { from: start, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const before = [...text].slice(0, column - 1).join("").length;
  const token = /^(?:"(?:[^"\\]|\\.)*"|[$@]?[\p{L}\p{N}_]+|.)/u.exec(text.slice(before, before + 200))?.[0] ?? "";
  return { from: start + before, to: start + before + token.length };
}

/**
 * By default Chrome keeps the replaced text's colours in an inline style, which the Content-Security-Policy refuses.
 */
function typeOverSelection({ inputType, data: insert }: InputEvent, view: EditorView): boolean {
  const shadowRoots = view.root instanceof ShadowRoot ? [view.root] : [];
  const [range] = getSelection()?.getComposedRanges?.({ shadowRoots }) ?? [];
  if (inputType !== "insertText" || insert === null || !range || range.collapsed) return false;
  // CodeMirror learns of a new selection a moment after the page does.
  const { from, to } = view.state.selection.main.empty
    ? {
        from: view.posAtDOM(range.startContainer, range.startOffset),
        to: view.posAtDOM(range.endContainer, range.endOffset),
      }
    : view.state.selection.main;
  const text = view.state.toText(insert);
  view.dispatch({
    changes: { from, to, insert: text },
    selection: { anchor: from + text.length },
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

/** Scrolls the editor, and never the page, to its first mark, unless one is in view. */
function showSome(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  view.requestMeasure({
    read: () => {
      const { scrollTop, clientHeight } = view.scrollDOM;
      const tops = diagnostics.map(({ from }) => view.lineBlockAt(Math.min(from, view.state.doc.length)).top);
      const isShown = tops.length === 0 || tops.some((top) => top >= scrollTop && top < scrollTop + clientHeight);
      return isShown ? undefined : Math.min(...tops) - clientHeight / 3;
    },
    write: (top) => top !== undefined && view.scrollDOM.scrollTo({ top }),
  });
}

export function mountEditor(area: HTMLTextAreaElement, label: string): CodeEditor {
  const host = element("div", area.rows > 1 ? "code-editor tall" : "code-editor");
  const root = host.attachShadow({ mode: "open" });
  const language = new Compartment();
  const labelElement = area.labels[0];
  area.after(host);
  const view = new EditorView({
    root,
    parent: root,
    doc: area.value,
    selection: { anchor: area.selectionStart, head: area.selectionEnd },
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      indentOnInput(),
      SITE_LOOK,
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      language.of(languageOf(area.value)),
      EditorState.transactionExtender.of(({ newDoc, startState }) => {
        const wanted = languageOf(newDoc.sliceString(0, 2000));
        return wanted === language.get(startState) ? null : { effects: language.reconfigure(wanted) };
      }),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      // The page handles a dropped file itself, since it may be in any encoding.
      EditorView.domEventHandlers({
        drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
        beforeinput: typeOverSelection,
      }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged || transactions.some((change) => change.annotation(fromOutside))) return;
        area.value = state.doc.toString();
        area.dispatchEvent(new Event("input", { bubbles: true }));
      }),
    ],
  });
  // The page must get a change event only from the text area, after that has the new text.
  host.addEventListener("input", (event) => event.stopPropagation());
  if (document.activeElement === area) view.focus();
  area.hidden = true;
  const listening = new AbortController();
  labelElement?.removeAttribute("for");
  labelElement?.addEventListener("click", () => view.focus(), listening);

  return {
    show: (text) => {
      if (text === view.state.doc.toString()) return;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: text },
        annotations: fromOutside.of(true),
      });
    },
    mark: (marks) => {
      const diagnostics = marks
        .filter(({ line }) => line !== undefined)
        .map(
          (mark): Diagnostic => ({
            ...rangeOf(view.state.doc, mark),
            severity: mark.severity === "error" || mark.severity === "warning" ? mark.severity : "info",
            message: `${mark.message}. ${mark.hint ?? ""}`,
          }),
        );
      // Any update would undo a selection that the page has changed and CodeMirror has not yet seen.
      if (diagnostics.length + diagnosticCount(view.state) > 0) view.dispatch(setDiagnostics(view.state, diagnostics));
      if (!view.hasFocus) showSome(view, diagnostics);
    },
    focus: (at) => {
      const { from, to } = at ? rangeOf(view.state.doc, at) : view.state.selection.main;
      view.dispatch({
        selection: { anchor: from, head: to },
        effects: EditorView.scrollIntoView(from, { y: "center" }),
      });
      view.focus();
    },
    remove: () => {
      listening.abort();
      view.destroy();
      host.remove();
      labelElement?.setAttribute("for", area.id);
      area.hidden = false;
    },
  };
}
