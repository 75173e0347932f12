import { readFileSync } from "node:fs";
import { PortgaugeError } from "../../shared/index.ts";

export const example = (name) => readFileSync(new URL(`../../docs/examples/${name}`, import.meta.url), "utf8");

export const rows = (url) =>
  readFileSync(url, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The details of the PortgaugeError that `call` must throw. */
export function errorsOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof PortgaugeError) return error.detail;
    throw error;
  }
  throw new Error("Expected a PortgaugeError");
}
