// Keeps typed text that an example or a file replaces, until the tab is closed.
import { button, fill } from "./dom.ts";
import { session } from "./typed-text.ts";

export interface Replaceable<State> {
  /** Gives the present text, if the visitor typed it. */
  readonly typed: () => State | undefined;
  readonly bringBack: (state: State) => void;
}

/** Puts a button in `slot` while anything is kept. Gives the function to call before replacing. */
export function setAside<State>(slot: HTMLElement, { typed, bringBack }: Replaceable<State>): () => void {
  const key = `portgauge.1.${slot.id}`;
  let kept: State[] = [];
  let isStored = true;
  addEventListener("beforeunload", (event) => isStored || event.preventDefault());
  const keep = (states: readonly (State | undefined)[]): void => {
    const texts = new Set(states.flatMap((state) => (state === undefined ? [] : JSON.stringify(state))));
    kept = Array.from(texts, (text) => JSON.parse(text));
    fill(slot, kept.length > 0 && restore);
    isStored = session.set(key, JSON.stringify(kept)) || kept.length === 0;
  };
  // Text typed in the meantime goes to the end of the queue, so the button cycles through everything kept.
  const restore = button("Bring back what you typed", () => {
    const last = kept.at(-1);
    keep([typed(), ...kept.slice(0, -1)]);
    if (last !== undefined) bringBack(last);
  });
  try {
    keep(JSON.parse(session.get(key) ?? "[]"));
  } catch {
    keep([]);
  }
  return () => keep([...kept, typed()]);
}
