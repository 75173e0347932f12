// What the editor says about the last thing that was done.
import type { Fit } from "../../../shared/index.ts";
import type { Answer } from "../scripts/api.ts";

export interface Notice {
  readonly tone: Fit | "error" | "warning";
  readonly text: string;
  readonly retry?: () => void;
}

export type Notify = (notice: Notice) => void;

export function noticeOf(
  answer: Exclude<Answer<unknown>, { kind: "answered" }>,
  retry: () => void,
  subject = "",
): Notice {
  if (answer.kind === "unavailable") return { tone: "warning", text: answer.message, retry };
  return {
    tone: "error",
    text:
      subject +
      answer.detail
        .slice(0, 3)
        .map(({ msg }) => `${msg}.`)
        .join(" "),
  };
}
