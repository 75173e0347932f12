// The playground: the form with its state in the address, and tabs whose scripts load when they are opened.
import { playgroundLink, questionIn } from "../lib/question.ts";
import { requestFor, startConnectionForm } from "./connection-form.ts";
import { byId } from "./dom.ts";
import { showSnippets, startCopyButtons } from "./snippets.ts";

startConnectionForm(questionIn(location), (question) => {
  history.replaceState(null, "", playgroundLink(question));
  showSnippets(requestFor(question));
});
startCopyButtons();

const tabs = [...document.querySelectorAll<HTMLElement>('[role="tab"]')];

function open(chosen: HTMLElement): void {
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute("aria-controls") ?? "", HTMLElement);
    panel.hidden = tab !== chosen;
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    // The page has one status region: the answer of the tab that is open.
    for (const answer of panel.querySelectorAll(".answer")) answer.role = tab === chosen ? "status" : null;
  }
  if (chosen.id === "value-tab") import("./value-tab.ts");
  if (chosen.id === "document-tab") import("./document-tab.ts");
}

for (const [index, tab] of tabs.entries()) {
  const tabByKey = new Map(
    Object.entries({
      ArrowLeft: tabs.at(index - 1),
      ArrowRight: tabs[index + 1] ?? tabs[0],
      Home: tabs[0],
      End: tabs.at(-1),
    }),
  );
  tab.addEventListener("click", () => open(tab));
  tab.addEventListener("keydown", ({ key }) => {
    const next = tabByKey.get(key);
    if (!next) return;
    open(next);
    next.focus();
  });
}
