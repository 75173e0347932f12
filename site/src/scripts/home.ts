// The front page's try-it panel.
import { playgroundLink } from "../lib/question.ts";
import { startConnectionForm } from "./connection-form.ts";
import { byId } from "./dom.ts";

byId("origin", HTMLElement).textContent = location.origin;
startConnectionForm(undefined, (question) => {
  byId("playground-link", HTMLAnchorElement).href = playgroundLink(question);
});
