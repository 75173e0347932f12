// Narrows the catalog's trees to the types that match, with the ancestors that lead to them.
import { byId } from "./dom.ts";

const field = byId("filter", HTMLInputElement);
const items = [...document.querySelectorAll<HTMLElement>("[data-search]")];

/** So that m2 finds m², and N*m finds N·m. */
function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/[·*^]/g, "");
}

function filter(): void {
  const words = fold(field.value).split(/\s+/).filter(Boolean);
  const matches = items.filter((item) => words.every((word) => fold(item.dataset.search ?? "").includes(word)));
  for (const part of [...items, ...document.querySelectorAll<HTMLElement>("[data-category]")])
    part.hidden = !matches.some((match) => part.contains(match));
  byId("filter-count", HTMLElement).textContent =
    words.length === 0 ? "" : matches.length === 0 ? "No type matches." : `${matches.length} of ${items.length} types`;
}

byId("filter-row", HTMLElement).hidden = false;
field.addEventListener("input", filter);
