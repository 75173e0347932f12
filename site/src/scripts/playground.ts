// The playground: the form with its state in the address, and tabs whose scripts load when they are opened.
import { ifReadable } from "../../../shared/internal.ts";
import { playgroundLink, queryIn, questionIn, unknownDialectsIn } from "../lib/question.ts";
import { currentQuestion, requestFor, startConnectionForm } from "./connection-form.ts";
import { byId, element, fill } from "./dom.ts";
import { retryBanner } from "./live-answer.ts";
import { showSnippets, startCopyButtons } from "./snippets.ts";
import { remember } from "./typed-text.ts";

/** A browser drops a longer address, so such a question is kept with the page's entry in the history. */
const LONGEST_LINK = 1_000_000;

const tabs = [...document.querySelectorAll<HTMLElement>('[role="tab"]')];
const panelOf = (tab: HTMLElement): HTMLElement => byId(tab.getAttribute("aria-controls") ?? "", HTMLElement);
let openTab: string | undefined;

const SCRIPTS = new Map<string | undefined, () => Promise<object>>([
  ["value", () => import("./value-tab.ts")],
  ["compare", () => import("./compare-tab.ts")],
  ["document", () => import("./document-tab.ts")],
]);
const started = new Set<string | undefined>();

function showInAddress(): void {
  const link = playgroundLink(currentQuestion(), openTab);
  const isTooLong = link.length > LONGEST_LINK;
  try {
    history.replaceState(isTooLong ? link : null, "", isTooLong ? location.pathname : link);
  } catch {
    // Safari refuses for a while after many changes, and the next one will be shown.
  }
}

/** The fields work without their tab's script, so nothing that is typed waits for it. */
async function startTab(name: string | undefined, panel: HTMLElement): Promise<boolean> {
  const [load, region] = [SCRIPTS.get(name), panel.querySelector(".answer")];
  if (!load || !region || started.has(name)) return true;
  fill(region, element("p", "muted", "Loading…"));
  try {
    await load();
    started.add(name);
  } catch {
    const message = "This tab's script could not be loaded. What you type is kept, also if you reload the page.";
    fill(
      region,
      retryBanner(message, () => startTab(name, panel)),
    );
  }
  return started.has(name);
}

function open(chosen: HTMLElement): Promise<boolean> {
  for (const tab of tabs) {
    const panel = panelOf(tab);
    panel.hidden = tab !== chosen;
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    // The page has one status region: the answer of the tab that is open.
    const answer = panel.querySelector(".answer");
    if (answer) answer.role = tab === chosen ? "status" : null;
  }
  openTab = chosen === tabs[0] ? undefined : chosen.id.replace("-tab", "");
  showInAddress();
  return startTab(openTab, panelOf(chosen));
}

/** Shows what a link has beside its question. */
async function follow(asked: URLSearchParams): Promise<void> {
  const [unknown] = unknownDialectsIn(asked);
  const textContent = `The link names the dialect “${unknown}”, which there is none of. Choose one below.`;
  Object.assign(
    byId("link-fault", HTMLElement),
    unknown === undefined ? { hidden: true } : { textContent, hidden: false },
  );
  const tab =
    tabs.find(({ id }) => id === `${asked.get("tab")?.toLowerCase()}-tab`) ?? byId("connection-tab", HTMLElement);
  let isTyped = false;
  panelOf(tab).addEventListener(
    "input",
    () => {
      isTyped = true;
    },
    { once: true },
  );
  const isStarted = await open(tab);
  if (!isStarted || tab.id !== "compare-tab") return;
  const { showExample } = await import("./compare-tab.ts");
  if (!isTyped) showExample(asked.get("example"));
}

for (const panel of tabs.slice(1).map(panelOf))
  for (const field of panel.querySelectorAll<HTMLTextAreaElement | HTMLSelectElement>("textarea, select"))
    remember(field);

const first = queryIn(typeof history.state === "string" ? new URL(history.state, location.href) : location);
const pose = startConnectionForm(questionIn(first), (question) => {
  showInAddress();
  ifReadable(() => showSnippets(requestFor(question)));
});
startCopyButtons();
follow(first);

// A second long link differs only after its #, so the browser does not load the page again.
addEventListener("hashchange", ({ newURL }) => {
  const asked = new URLSearchParams(new URL(newURL).hash.slice(1));
  const question = questionIn(asked);
  if (!question) return showInAddress();
  pose(question);
  follow(asked);
});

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
