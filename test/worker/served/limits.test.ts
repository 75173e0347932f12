import { expect, test } from "vitest";
import app from "../../../dist/bundle/index.js";
import { WORST_CASES } from "../../support/worst-cases.ts";

test.each(WORST_CASES)("%s", async (_, path, makeBody, outcome) => {
  const response = await app.request(path, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(makeBody()),
  });
  const { detail, problems = [] } = await response.json();
  expect(detail?.[0].type ?? (problems.some(({ code }) => code === "limit") ? "limit" : "served")).toBe(outcome);
  expect(response.status).toBe(detail ? 422 : 200);
});
