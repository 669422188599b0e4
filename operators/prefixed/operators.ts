import type { Operation } from "../run.js";
import { DATE_OPERATORS } from "./date.js";
import type { PrefixedOperator } from "./definition.js";
import { LIST_OPERATORS } from "./list.js";
import { MATH_OPERATORS } from "./math.js";
import { OBJECT_OPERATORS } from "./objects.js";
import { ROLLOUT } from "./rollout.js";
import { STR_OPERATORS } from "./str.js";

export const PREFIXED_OPERATORS: ReadonlyMap<string, PrefixedOperator> = new Map(
  Object.entries({
    ...STR_OPERATORS,
    ...MATH_OPERATORS,
    ...DATE_OPERATORS,
    ...LIST_OPERATORS,
    ...OBJECT_OPERATORS,
    "gen.rollout": ROLLOUT,
  }),
);

export function bindPrefixed({ apply, takesNull }: PrefixedOperator): Operation {
  return (run, ...args) => ((args[0] ?? null) === null && !takesNull ? null : apply(run, args));
}
