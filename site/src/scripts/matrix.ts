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

let shown: HTMLButtonElement | undefined;

function read(cell: EventTarget | null): void {
  if (!(cell instanceof HTMLButtonElement) || cell === shown) return;
  shown = cell;
  const [source = "", target = ""] = placeOf(cell).map((index) => names[index]);
  const link = (text: string, href: string): HTMLElement => Object.assign(element("a", "", text), { href });
  const pair = element("strong", "", link(source, `/catalog/${source}/`), " → ", link(target, `/catalog/${target}/`));
  reading.className = `banner ${cell.value}`;
  fill(
    reading,
    pair,
    ` ${cell.value}: ${cell.title}. `,
    link("Open in the playground", playgroundLink({ source, target })),
  );
}

// A cell that scrolls under a resting pointer gets its events too, so only a pointer that has moved counts.
let pointer = "";
table.addEventListener("pointermove", ({ target, screenX, screenY }) => {
  if (pointer !== `${screenX} ${screenY}`) read(target);
  pointer = `${screenX} ${screenY}`;
});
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
