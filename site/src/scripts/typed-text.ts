// Keeps what is typed into a field over a reload of its tab.
import { WebStorage } from "./web-storage.ts";

type Field = HTMLTextAreaElement | HTMLInputElement | HTMLSelectElement;

export const session = new WebStorage(() => sessionStorage);

/** Whether it differs from what the page came with. A visitor may type before any script has loaded. */
export function isTyped(field: Field): boolean {
  return field instanceof HTMLSelectElement ? field.selectedIndex > 0 : field.value !== field.defaultValue;
}

/** Sets a field from a link or from storage, unless the visitor was quicker. */
export function prefill(field: Field, text: string | null | undefined): void {
  if (typeof text === "string" && !isTyped(field)) field.value = text;
}

/** The page asks before it closes with text that the browser would not keep. Gives a function that ends this. */
export function remember(field: Field): () => void {
  // The 1 is the version of what is stored.
  const key = `portgauge.1.${field.id}`;
  prefill(field, session.get(key));
  const save = (): boolean => session.set(key, field.value) || !isTyped(field);
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("beforeunload", (event) => save() || event.preventDefault(), { signal });
  // A phone may close a hidden page with no further event.
  document.addEventListener("visibilitychange", save, { signal });
  return () => listening.abort();
}
