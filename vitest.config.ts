import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";
import { OFFLINE } from "./cli/tasks/tools.ts";

Object.assign(process.env, OFFLINE);

// The time-outs only catch a hang. Speed is measured by `npm run bench`.
const patient = { testTimeout: 120_000, hookTimeout: 120_000 };

// `npm test` sets this when a browser or Python cannot be had.
const exclude = process.env.PORTGAUGE_SKIP_TESTS?.split(",") ?? [];

export default defineConfig(({ mode }) => ({
  test: {
    projects: [
      { test: { name: "library", include: ["test/{shared,cli,canvas}/**/*.test.ts"], exclude, ...patient } },
      {
        plugins: [cloudflareTest({ wrangler: { configPath: "./wrangler.toml" } })],
        test: { name: "worker", include: ["test/worker/*.test.ts"], ...patient },
      },
      {
        test: {
          name: "served",
          include: ["test/{site,firefox,worker/served}/**/*.test.ts"],
          exclude,
          globalSetup: "test/support/serve-all.ts",
          expect: { poll: { timeout: 15_000 } },
          ...patient,
        },
      },
      {
        test: {
          name: "fuzz",
          include: ["test/fuzz/**/*.test.ts"],
          env: { FUZZ_RUNS: process.env.FUZZ_RUNS ?? (mode === "long" ? "40000" : "400") },
          testTimeout: 1_800_000,
        },
      },
    ],
  },
}));
