// The playground: the form with its state in the address, and tabs whose scripts load when they are opened.
import { playgroundLink, queryIn, questionIn, unknownDialectsIn } from "../lib/question.ts";
import { currentQuestion, requestFor, startConnectionForm } from "./connection-form.ts";
import { byId } from "./dom.ts";
import { showSnippets, startCopyButtons } from "./snippets.ts";

const asked = queryIn(location);
let openTab: string | undefined;

function showInAddress(): void {
  history.replaceState(null, "", playgroundLink(currentQuestion(), openTab));
}

startConnectionForm(questionIn(asked), (question) => {
  showInAddress();
  showSnippets(requestFor(question));
});
startCopyButtons();

const [unknown] = unknownDialectsIn(asked);
if (unknown !== undefined) {
  const textContent = `The link names the dialect “${unknown}”, which there is none of. Choose one below.`;
  Object.assign(byId("link-fault", HTMLElement), { textContent, hidden: false });
}

const tabs = [...document.querySelectorAll<HTMLElement>('[role="tab"]')];

function open(chosen: HTMLElement, example?: string | null): void {
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute("aria-controls") ?? "", HTMLElement);
    panel.hidden = tab !== chosen;
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    // The page has one status region: the answer of the tab that is open.
    for (const answer of panel.querySelectorAll(".answer")) answer.role = tab === chosen ? "status" : null;
  }
  openTab = chosen === tabs[0] ? undefined : chosen.id.replace("-tab", "");
  showInAddress();
  if (openTab === "value") import("./value-tab.ts");
  if (openTab === "compare") import("./compare-tab.ts").then(({ showExample }) => showExample(example));
  if (openTab === "document") import("./document-tab.ts");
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

const linked = tabs.find(({ id }) => id === `${asked.get("tab")?.toLowerCase()}-tab`);
if (linked) open(linked, asked.get("example"));
