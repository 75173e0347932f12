// The classes of effect that a tool may declare and a policy may match.
import { listOf } from "../../base/words.ts";
import { isHostName } from "./syntax.ts";

const STANDARD = ["read", "write", "external", "payment", "filesystem", "network"];

export const EFFECT_HINT: string = `An effect is ${listOf(STANDARD)}, or a host's own, as in x.host.name.`;

export function isEffect(name: string): boolean {
  return STANDARD.includes(name) || isHostName(name);
}
