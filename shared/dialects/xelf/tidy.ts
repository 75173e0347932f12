// Keeps a type in xelf's normal form when its parts are replaced.
import type { Tidy } from "../../model/rewrite.ts";
import { containerNamed, isContainer, nameOf } from "./containers.ts";
import { optionalOf } from "./model.ts";
import { altOf } from "./print.ts";

export const tidy: Tidy = (copy, unfinished, budget) => {
  if (isContainer(copy)) return containerNamed(nameOf(copy), copy.element);
  if (copy.kind === "optional") return optionalOf(copy.inner);
  return copy.kind === "union" ? altOf(copy.members, unfinished, budget) : copy;
};
