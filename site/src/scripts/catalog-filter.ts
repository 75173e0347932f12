// Narrows the catalog's trees to the types that match, with the ancestors that lead to them.
import { byId } from "./dom.ts";
import { matches } from "./search.ts";
import { prefill } from "./typed-text.ts";

const field = byId("filter", HTMLInputElement);
const items = [...document.querySelectorAll<HTMLElement>("[data-search]")];

function filter(): void {
  const found = items.filter((item) => matches(field.value, item.dataset.search ?? ""));
  for (const part of [...items, ...document.querySelectorAll<HTMLElement>("[data-category]")])
    part.hidden = !found.some((match) => part.contains(match));
  byId("filter-count", HTMLElement).textContent =
    field.value.trim() === ""
      ? ""
      : found.length === 0
        ? "No type matches."
        : `${found.length} of ${items.length} types`;
}

byId("filter-row", HTMLElement).hidden = false;
prefill(field, new URLSearchParams(location.search).get("filter"));
filter();
field.addEventListener("input", () => {
  filter();
  history.replaceState(
    null,
    "",
    field.value === "" ? location.pathname : `?${new URLSearchParams({ filter: field.value })}`,
  );
});
