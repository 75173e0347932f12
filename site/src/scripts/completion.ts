// Suggests type names for the word at the caret.
import { element, fill } from "./dom.ts";

const MOST_OPTIONS = 7;

export function completeNames(field: HTMLTextAreaElement, names: () => readonly string[]): void {
  const list = element("div", "completions");
  Object.assign(list, { id: `${field.id}-names`, role: "listbox", ariaLabel: "Names", hidden: true });
  field.after(list);
  field.setAttribute("aria-autocomplete", "list");
  field.setAttribute("aria-controls", list.id);
  let options: readonly string[] = [];
  let active = 0;

  const wordAtCaret = (): string =>
    /[\p{L}_][\p{L}\p{N}_]*$/u.exec(field.value.slice(0, field.selectionStart).slice(-64))?.[0] ?? "";
  const accept = (name: string): void => {
    const caret = field.selectionStart;
    const tail = /^[\p{L}\p{N}_]*/u.exec(field.value.slice(caret))?.[0] ?? "";
    field.setRangeText(name, caret - wordAtCaret().length, caret + tail.length, "end");
    field.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const show = (offered: readonly string[], chosen = 0): void => {
    [options, active] = [offered, chosen];
    const items = options.map((name, index) => {
      const item = Object.assign(element("div", "", name), {
        id: `${list.id}-${index}`,
        role: "option",
        ariaSelected: String(index === active),
      });
      item.addEventListener("pointerdown", (event) => {
        event.preventDefault();
        accept(name);
      });
      return item;
    });
    fill(list, ...items);
    list.hidden = options.length === 0;
    if (list.hidden) field.removeAttribute("aria-activedescendant");
    else field.setAttribute("aria-activedescendant", `${list.id}-${active}`);
  };

  field.addEventListener("input", () => {
    const word = wordAtCaret();
    // After a name and a bracket comes a unit or an extension.
    const takesNoName = /(?<!\blist|\bdict)\[[^[\]{},]*$/.test(field.value.slice(0, field.selectionStart).slice(-64));
    const matches =
      word === "" || takesNoName || names().includes(word)
        ? []
        : names().filter((name) => name.toLowerCase().startsWith(word.toLowerCase()));
    show(document.activeElement === field ? matches.slice(0, MOST_OPTIONS) : []);
  });
  field.addEventListener("blur", () => show([]));
  field.addEventListener("keydown", (event) => {
    const chosen = options[active];
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    if (chosen === undefined || event.isComposing) return;
    if (step !== 0) show(options, (active + step + options.length) % options.length);
    else if (event.key === "Enter") accept(chosen);
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
}
