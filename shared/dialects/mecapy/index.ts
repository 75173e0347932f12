// MecaPy: engineering quantities on chains of ancestors, with Portgauge's units and declared types.

import type { Dialect } from "../../scope/dialect.ts";
import { advise } from "./advice.ts";
import { grammar } from "./catalog-types.ts";
import { declarationKeys, define } from "./declare.ts";
import { asForeignSchema } from "./foreign-schema.ts";
import { showRespelling } from "./habits.ts";
import { isNormal, print } from "./print.ts";
import { rules } from "./rules.ts";

export const mecapy: Dialect = {
  name: "mecapy",
  grammar,
  define,
  declarationKeys,
  print,
  isNormal,
  rules,
  advise,
  annotate: (faults, expression, scope) =>
    asForeignSchema(faults, expression) ?? showRespelling(faults, expression, scope),
};
