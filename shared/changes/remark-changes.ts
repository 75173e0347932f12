// Turns the remarks on one port into changes, one for each code.
import { groupBy } from "../base/groups.ts";
import { placed, plural } from "../base/words.ts";
import { type Found, REMARK_CODES } from "./change.ts";
import type { Detailed } from "./details/schema-details.ts";

export const UNIT_HINT =
  "If the unit did change, this breaks whatever uses it. Put the unit in the type, where it is checked.";

/** `subject` is the start of each message. */
export function remarkChanges({ details, isPartial }: Detailed, subject: string): Found[] {
  const byCode = groupBy(details, ({ code }) => code);
  return REMARK_CODES.flatMap((code): Found[] => {
    const own = byCode.get(code);
    if (!own) return [];
    const [{ path, message, site }] = own;
    const more = own.length > 1 ? ` (and ${plural(own.length - 1, "more place")})` : "";
    const hint = code === "unit_in_description" ? UNIT_HINT : undefined;
    return [
      {
        level: "risky",
        code,
        message: `${subject} changed. ${placed(path, message)}${more}`,
        hint,
        details: own,
        isPartial,
        ...site,
      },
    ];
  });
}
