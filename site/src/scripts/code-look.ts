// The code editor in the site's colours.
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** CodeMirror's own marks are data: images, which the Content-Security-Policy forbids. */
function marksOf(severity: string, tone: string, sign: string): Record<string, Record<string, string>> {
  return {
    [`.cm-lintRange-${severity}`]: {
      backgroundImage: "none",
      backgroundColor: `var(--${tone}-wash)`,
      textDecoration: `underline wavy var(--${tone})`,
      textDecorationSkipInk: "none",
    },
    [`.cm-lint-marker-${severity}`]: { content: "normal", color: `var(--${tone})`, fontWeight: "600", lineHeight: "1" },
    [`.cm-lint-marker-${severity}::before`]: { content: `"${sign}"` },
    [`.cm-diagnostic-${severity}`]: { borderLeftColor: `var(--${tone})` },
  };
}

export const SITE_LOOK: Extension = [
  EditorView.theme({
    "&": { height: "100%", maxHeight: "inherit", fontSize: "0.875rem" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", fontVariantLigatures: "none", lineHeight: "1.55", overflow: "auto" },
    ".cm-content": { padding: "0.45rem 0", caretColor: "var(--ink)" },
    ".cm-gutters": { border: "0", background: "var(--well)", color: "var(--muted)" },
    ".cm-tooltip, .cm-panels": { borderColor: "var(--edge)", background: "var(--card)", color: "var(--ink)" },
    ".cm-diagnostic": { maxWidth: "min(28rem, 80vw)" },
    ...marksOf("error", "stop", "×"),
    ...marksOf("warning", "care", "!"),
    ...marksOf("info", "accent", "+"),
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: "var(--accent)" },
      { tag: tags.string, color: "var(--go)" },
      { tag: [tags.number, tags.bool, tags.null], color: "var(--care)" },
      { tag: tags.comment, color: "var(--muted)" },
    ]),
  ),
];
