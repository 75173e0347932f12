// Reads a manifest for a request that uses its functions, and so fails with its errors.
import { LIMITS } from "../../base/limits.ts";
import { once } from "../../base/once.ts";
import { noteOn } from "../../base/unknown-keys.ts";
import { MANIFEST } from "../../function-sources/table.ts";
import type { Scope } from "../../scope/scope.ts";
import { errorOf } from "../../text/data.ts";
import { DocumentProblems, placesInAnyOrder } from "../../text/places.ts";
import type { FunctionFile, SentFile } from "../function-file.ts";
import { readManifest } from "./read.ts";

const STEPS_PER_MANIFEST = 500;

export function readManifestFile(file: SentFile, scope: Scope): FunctionFile {
  scope.budget.spend(STEPS_PER_MANIFEST);
  const problems = new DocumentProblems(file.text() ?? "");
  const { unknownKeys: found, ...manifest } = readManifest(problems, scope, { warnsOfUnits: false });
  if (!problems.report().valid) throw errorOf(problems, file.loc, "invalid_manifest");
  // A checker asks again in each of its calls, and a hint spends from the budget of this reading.
  const unknownKeys = found.map((key) => ({ ...key, hint: once(key.hint) }));
  const warningsAbout: FunctionFile["warningsAbout"] = (wanted) => {
    const keys = unknownKeys.filter(({ within }) => wanted(within)).slice(0, LIMITS.problems + 1);
    const offsets = keys.map(({ offset }) => offset);
    const places = placesInAnyOrder(problems.text, offsets);
    return keys.map((key, at) => ({ severity: "warning", ...noteOn(key), ...places[at], function: key.within }));
  };
  return { ...manifest, source: MANIFEST, path: [MANIFEST.listKey], warningsAbout };
}
