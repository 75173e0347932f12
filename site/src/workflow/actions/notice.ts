// What the editor says about the last thing that was done.
import type { ErrorDetail, Fit } from "../../../../shared/index.ts";
import type { Answer } from "../../scripts/api.ts";

export interface Notice {
  readonly tone: Fit | "error" | "warning";
  readonly text: string;
  readonly retry?: () => void;
}

export type Notify = (notice: Notice) => void;

export function errorNotice(detail: readonly ErrorDetail[], subject = ""): Notice {
  const sentences = detail.slice(0, 3).map(({ msg, hint }) => (hint ? `${msg}. ${hint}` : `${msg}.`));
  return { tone: "error", text: subject + sentences.join(" ") };
}

export function noticeOf(
  answer: Exclude<Answer<unknown>, { kind: "answered" }>,
  retry: () => void,
  subject = "",
): Notice {
  return answer.kind === "unavailable"
    ? { tone: "warning", text: answer.message, retry }
    : errorNotice(answer.detail, subject);
}
