// Converts a number between two units of a catalog type, as an adapter would.
import type { ApplyResult } from "../../../shared/index.ts";
import { post } from "./api.ts";
import { byId, element } from "./dom.ts";
import { liveAnswer } from "./live-answer.ts";

const form = byId("converter", HTMLFormElement);
const textOf = (id: string): string => byId(id, HTMLInputElement).value.trim();
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

const refresh = liveAnswer<ApplyResult>(byId("converted", HTMLElement), {
  ask: () => {
    const [amount, from, to] = [textOf("amount").replace("−", "-"), textOf("from"), textOf("to")];
    if (!NUMBER.test(amount) || !Number.isFinite(Number(amount)))
      return "Type a number such as 1.5 or 2e6, without a comma.";
    if (from === "" || to === "") return "Give both units.";
    const source = `${form.dataset.quantity}[${from}]`;
    return post("/adapters/apply", { source, steps: [{ convert: to }], value: Number(amount) });
  },
  showAnswer: ({ value }) => [
    element(
      "p",
      "banner safe",
      `${textOf("amount")} ${textOf("from")} = `,
      element("strong", "", `${value} ${textOf("to")}`),
    ),
  ],
  showErrors: (errors) => errors.map(({ msg, hint = "" }) => element("p", "banner error", `${msg}. ${hint}`)),
});

form.addEventListener("input", refresh);
form.addEventListener("submit", (event) => event.preventDefault());
refresh();
