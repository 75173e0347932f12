// The editor's keyboard and clipboard shortcuts. A text field keeps its own, unless its text is part of the workflow.
import { useEffect } from "react";
import { plural } from "../../../../shared/internal.ts";
import { selectionOf } from "../model/ids.ts";
import type { Workbench } from "../use-workbench.ts";
import { copied, pasteText } from "./clipboard.ts";
import { removeSelected } from "./nodes.ts";
import { travel } from "./workflows.ts";

function isIn(event: Event, selector: string): boolean {
  return event.target instanceof Element && event.target.closest(selector) !== null;
}

const OWN_KEYS = 'dialog, textarea, input:is([type="text"], [type="search"])';

export function useShortcuts(bench: Workbench): void {
  useEffect(() => {
    const { doc, workflow, selection, select, notify } = bench;
    const actionFor = (event: KeyboardEvent): (() => void) | undefined => {
      const key = `${event.ctrlKey || event.metaKey ? "Mod+" : ""}${event.key.toLowerCase()}`;
      if (event.altKey || (isIn(event, OWN_KEYS) && !isIn(event, "[data-undoable]"))) return undefined;
      if (key === "Mod+z") return () => travel(doc, event.shiftKey ? "redo" : "undo", notify);
      if (key === "Mod+y") return () => travel(doc, "redo", notify);
      if (isIn(event, `${OWN_KEYS}, select`)) return undefined;
      if (key === "Mod+a") return () => select(selectionOf(workflow.nodes.map(({ node_key }) => node_key)));
      const hasSelection = selection.nodes.size + selection.edges.size > 0;
      return hasSelection && ["delete", "backspace"].includes(key) ? () => removeSelected(bench) : undefined;
    };
    const onKey = (event: KeyboardEvent): void => {
      const action = actionFor(event);
      if (action) event.preventDefault();
      action?.();
    };
    // The event's target is where the caret last was, which may not be the element with the focus.
    const isTyping = (): boolean => Boolean(document.activeElement?.closest(OWN_KEYS));
    const onCopy = (event: ClipboardEvent): void => {
      const isTextSelected = getSelection()?.toString() && !document.activeElement?.closest(".canvas");
      if (isTyping() || isTextSelected || selection.nodes.size === 0) return;
      event.preventDefault();
      const fragment = copied(bench);
      event.clipboardData?.setData("text/plain", JSON.stringify(fragment));
      if (event.type === "cut") removeSelected(bench);
      notify({
        tone: "safe",
        text: `${event.type === "cut" ? "Cut" : "Copied"} ${plural(fragment.nodes.length, "node")}.`,
      });
    };
    const onPaste = (event: ClipboardEvent): void => {
      if (isTyping()) return;
      event.preventDefault();
      pasteText(bench, event.clipboardData?.getData("text/plain") ?? "");
    };
    const listening = new AbortController();
    document.addEventListener("keydown", onKey, listening);
    document.addEventListener("copy", onCopy, listening);
    document.addEventListener("cut", onCopy, listening);
    document.addEventListener("paste", onPaste, listening);
    return () => listening.abort();
  }, [bench]);
}
