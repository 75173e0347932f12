// Keeps a region showing the answer to what is typed now. A late answer never replaces a newer one.

import type { ErrorDetail } from "../../../shared/index.ts";
import { recover } from "../../../shared/internal.ts";
import type { Answer } from "./api.ts";
import type { CodeField } from "./code-field.ts";
import { button, type Child, element, fill } from "./dom.ts";

export interface LiveCheck<Body> {
  /** Their marks are cleared before each answer is drawn. */
  readonly fields?: readonly CodeField[];
  /** Sends what is typed, or gives a prompt when there is nothing to send. May throw a PortgaugeError. */
  readonly ask: () => Promise<Answer<Body>> | string;
  readonly showAnswer: (body: Body, milliseconds: number) => Child[];
  readonly showErrors: (errors: readonly ErrorDetail[]) => Child[];
}

/** Call it on each change. It resolves once the answer to that change is drawn, or a later change has come. */
export type Refresh = () => Promise<void>;

const TYPING_PAUSE_MS = 90;
/** Most answers come sooner, and the region would flicker at each key. */
const PATIENCE_MS = 400;

export function retryBanner(message: string, retry: () => void): HTMLElement {
  return element("p", "banner warning", `${message} `, button("Retry", retry));
}

export function liveAnswer<Body>(region: HTMLElement, check: LiveCheck<Body>): Refresh {
  let latest = 0;
  let staleTimer: number | undefined;

  const view = (answer: Answer<Body> | string): Child[] => {
    if (typeof answer === "string") return [element("p", "muted", answer)];
    if (answer.kind === "answered") return check.showAnswer(answer.body, answer.milliseconds);
    return answer.kind === "rejected" ? check.showErrors(answer.detail) : [retryBanner(answer.message, refresh)];
  };
  const markStale = (): void => {
    const rest = region.childElementCount > 0 && " What follows is out of date.";
    region.prepend(element("p", "banner stale", element("strong", "", "Checking…"), rest));
  };
  const refresh = async (): Promise<void> => {
    const turn = ++latest;
    region.setAttribute("aria-busy", "true");
    staleTimer ??= window.setTimeout(markStale, PATIENCE_MS);
    await new Promise((resume) => setTimeout(resume, turn === 1 ? 0 : TYPING_PAUSE_MS));
    if (turn !== latest) return;
    let answer: Answer<Body> | string;
    try {
      answer = await check.ask();
    } catch (error) {
      answer = { kind: "rejected", detail: recover(error) };
    }
    if (turn !== latest) return;
    clearTimeout(staleTimer);
    staleTimer = undefined;
    for (const field of check.fields ?? []) field.mark([]);
    fill(region, ...view(answer));
    region.removeAttribute("aria-busy");
  };
  return refresh;
}

/** After a file is opened, its answer may be far below the button, as on a phone. */
export function reveal(region: HTMLElement): void {
  region.firstElementChild?.scrollIntoView({ block: "nearest" });
}
