// Reads out a cell's reason, and moves between cells by arrow keys, so that the matrix is one stop for Tab.
import { playgroundLink } from "../lib/question.ts";
import { byId, element, fill } from "./dom.ts";

const table = byId("matrix", HTMLTableElement);
const reading = byId("reading", HTMLElement);
const cells = [...table.querySelectorAll("button")];
const names = [...table.querySelectorAll("tbody th")].map((header) => header.textContent.trim());
const STEPS = new Map(Object.entries({ ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }));

function placeOf(cell: HTMLButtonElement): [row: number, column: number] {
  const index = cells.indexOf(cell);
  return [Math.floor(index / names.length), index % names.length];
}

function read(cell: EventTarget | null): void {
  if (!(cell instanceof HTMLButtonElement)) return;
  const [source = "", target = ""] = placeOf(cell).map((index) => names[index]);
  const link = Object.assign(element("a", "", "Open in the playground"), { href: playgroundLink({ source, target }) });
  reading.className = `banner ${cell.value}`;
  fill(reading, element("strong", "", `${source} → ${target}`), ` ${cell.value}: ${cell.title}. `, link);
}

table.addEventListener("pointerover", ({ target }) => read(target));
table.addEventListener("click", ({ target }) => read(target));
table.addEventListener("pointerleave", () => table.contains(document.activeElement) && read(document.activeElement));
table.addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLButtonElement) for (const cell of cells) cell.tabIndex = cell === target ? 0 : -1;
  read(target);
});
table.addEventListener("keydown", (event) => {
  const [down, right] = STEPS.get(event.key) ?? [];
  if (down === undefined || right === undefined || !(event.target instanceof HTMLButtonElement)) return;
  event.preventDefault();
  const [row, column] = placeOf(event.target);
  if (names[column + right] !== undefined) cells[(row + down) * names.length + column + right]?.focus();
});
