import { readFileSync } from "node:fs";
import * as fc from "fast-check";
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

/** Skips the run of a property whose generated input is refused, as when a swapped leaf lands on a map's key. */
export function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    fc.pre(!(error instanceof PortgaugeError));
    throw error;
  }
}
