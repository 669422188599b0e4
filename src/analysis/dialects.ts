import type { Analysis } from "./analysis.js";
import type { CallAnalyser } from "./calls/call.js";
import { COMMUNITY_CALLS } from "./calls/community.js";
import { analyseDecimal } from "./calls/decimal.js";
import { analyseFake } from "./calls/fake.js";
import { GEN_CALLS } from "./calls/gen.js";
import { LOGIC_CALLS, UNREFINED_CALLS } from "./calls/logic.js";
import { LOOP_CALLS } from "./calls/loops.js";
import { PREFIXED_CALLS } from "./calls/prefixed.js";
import { SCOPE_CALLS } from "./calls/scopes.js";
import { VARIABLE_CALLS } from "./calls/variables.js";

/** A table of operators. A later entry replaces an earlier one of the same name. */
type Dialect = ReadonlyMap<string, CallAnalyser>;

const CLASSIC: Dialect = new Map([
  ...LOGIC_CALLS,
  ...LOOP_CALLS,
  ...VARIABLE_CALLS,
  ...GEN_CALLS,
  ...PREFIXED_CALLS,
  ["fake", analyseFake],
  ["math.decimal", analyseDecimal],
]);
const CLASSIC_RULE: Dialect = new Map([...CLASSIC, ...UNREFINED_CALLS]);
const COMMUNITY: Dialect = new Map([...CLASSIC, ...COMMUNITY_CALLS, ...SCOPE_CALLS]);

export function dialectOf({ settings, kind }: Analysis): Dialect {
  return settings.logic !== "classic" ? COMMUNITY : kind === "rule" ? CLASSIC_RULE : CLASSIC;
}
