// How each fit is shown. The sign means that colour is never the only cue.
import type { Fit } from "../../../shared/index.ts";

export const FITS: Readonly<Record<Fit, { readonly sign: string; readonly meaning: string }>> = {
  identical: { sign: "=", meaning: "The same type, however it is spelt." },
  safe: { sign: "✓", meaning: "Whatever the source gives, the target takes." },
  checked: { sign: "!", meaning: "Allowed, but it can go wrong at run time." },
  incompatible: { sign: "×", meaning: "Refused, with the reason." },
};

export const FIT_NAMES = Object.keys(FITS) as Fit[];
