// The front page's try-it panel.
import { playgroundLink } from "../lib/question.ts";
import { startConnectionForm } from "./connection-form.ts";
import { byId } from "./dom.ts";
import { remember } from "./typed-text.ts";

byId("origin", HTMLElement).textContent = location.origin;
for (const field of byId("connection", HTMLFormElement).querySelectorAll<HTMLTextAreaElement | HTMLSelectElement>(
  "textarea, select",
))
  remember(field);
startConnectionForm(undefined, (question) => {
  byId("playground-link", HTMLAnchorElement).href = playgroundLink(question);
});
