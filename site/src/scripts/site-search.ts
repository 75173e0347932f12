// The search in each page's header. Its index is fetched when it is first opened.
import { button, byId, element, fill } from "./dom.ts";
import { type Findable, search } from "./search.ts";

const MOST_SHOWN = 20;
const EXCERPT = { before: 30, length: 130 };

let dialog: HTMLDialogElement | undefined;
let index: readonly Findable[] | undefined;
const field = Object.assign(element("input", ""), {
  type: "search",
  ariaLabel: "Search types, units and the manual",
  spellcheck: false,
});
const list = element("ul", "plain-list");
const note = Object.assign(element("p", "small muted"), { ariaLive: "polite" });

function excerptOf(text: string): string {
  const [word = ""] = field.value.trim().toLowerCase().split(/\s+/);
  const start =
    text.length > EXCERPT.length ? text.lastIndexOf(" ", text.toLowerCase().indexOf(word) - EXCERPT.before) + 1 : 0;
  const end = start + EXCERPT.length;
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}

function showResults(): void {
  if (!index) return;
  const found = field.value.trim() === "" ? undefined : search(field.value, index);
  const items = (found ?? []).slice(0, MOST_SHOWN).map(({ title, kind, href, text, aliases }) => {
    // A prefixed unit is listed under its plain one, and its page must read the spelling that was asked for.
    const name = aliases?.find((alias) => alias === field.value.trim()) ?? title;
    const link = element(
      "a",
      "",
      element("b", "", name),
      " ",
      element("span", "small muted", kind),
      element("span", "small", excerptOf(text)),
    );
    link.href = name === title ? href : `/units/?${new URLSearchParams({ unit: name })}`;
    return element("li", "", link);
  });
  fill(list, ...items);
  const count =
    found && found.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ${found.length}.` : `${found?.length} found.`;
  note.textContent = found ? count : "Search the types, the units and the manual.";
}

async function loadIndex(): Promise<void> {
  note.textContent = "Loading…";
  try {
    index = await (await fetch("/search-index.json")).json();
    showResults();
  } catch {
    fill(note, "The search could not be loaded. ", button("Retry", loadIndex));
  }
}

function onKey(event: KeyboardEvent): void {
  const stops = [field, ...list.querySelectorAll("a")];
  const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
  if (step !== 0) stops.at((stops.findIndex((stop) => stop.matches(":focus")) + step) % stops.length)?.focus();
  else if (event.key === "Enter" && event.target === field) stops[1]?.click();
  // In a search field, the first Escape would only empty it.
  else if (event.key === "Escape") dialog?.close();
  else return;
  event.preventDefault();
}

function open(): void {
  if (!dialog) {
    const made = element(
      "dialog",
      "site-search",
      element(
        "div",
        "",
        element(
          "div",
          "row",
          field,
          button("Close", () => made.close()),
        ),
        note,
        list,
      ),
    );
    made.ariaLabel = "Search";
    made.addEventListener("keydown", onKey);
    // A link within this page loads nothing, and would leave the dialog over it.
    made.addEventListener(
      "click",
      ({ target }) => (target === made || (target instanceof Element && target.closest("a"))) && made.close(),
    );
    field.addEventListener("input", showResults);
    dialog = document.body.appendChild(made);
  }
  if (!dialog.open) dialog.showModal();
  field.select();
  if (!index) loadIndex();
}

const opener = byId("open-search", HTMLButtonElement);
opener.hidden = false;
opener.addEventListener("click", open);
document.addEventListener("keydown", (event) => {
  if (event.key !== "k" || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
  event.preventDefault();
  open();
});
