// Evens out the ways in which keyboards, word processors and data sheets write one unit.
import { inNfc } from "../base/letters.ts";

const TWINS: Readonly<Record<string, string>> = {
  ...{ μ: "µ", º: "°", "˚": "°", "∆": "Δ", ℓ: "L", "∙": "·" },
  ...{ "−": "-", "–": "-", "‐": "-", "‑": "-", "∕": "/", "⁄": "/" },
};
/** `bar(g)`, `psi gauge`, `kPa abs` */
const REFERENCE = /(psi|bar|pa)(?: ?\((?=[a-z]+\))|[ _-](?=[a-z]+$))(g(?:au?ge)?|a(?:bs(?:olute)?)?)\b\)?/gi;

export function tidy(written: string): string {
  return inNfc(written.trim())
    .replace(/[\u3380-\u33df\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[^ -~]/g, (character) => TWINS[character] ?? character)
    .replace(/\s+/g, " ")
    .replace(/(?<=[a-z])\.(?=$|[ /)^²³·*-])/gi, "")
    .replace(/^(?:\/|per[ _](?!cent\b|mille\b))/i, "1/")
    .replace(REFERENCE, (_, unit: string, reference: string) => unit + reference.charAt(0).toLowerCase());
}
