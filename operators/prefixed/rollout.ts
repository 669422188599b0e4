import { extendKey, ORIGIN } from "../random/key.js";
import { keyTextOf } from "../value/identity.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";
import { readNumber } from "./math.js";

function readPercent(value: unknown): number {
  const percent = readNumber(value);
  if (percent >= 0 && percent <= 100) return percent;
  throw wrongArgument("a percentage from 0 to 100", value);
}

function readName(value: unknown): string {
  if (typeof value === "string") return value;
  throw wrongArgument("the rollout's name as text", value);
}

export const ROLLOUT: PrefixedOperator = {
  parameters: ["key", "percent", "name"],
  description: "Whether the key is among so many percent of all keys, in the [rollout](#feature-flags) of this name.",
  type: "boolean",
  takesNull: true,
  mayLackFirst: true,
  checks: { percent: readPercent, name: readName },
  apply(run, [key, percent, given]) {
    const [share, name] = [readPercent(percent) / 100, readName(given)];
    if ((key ?? null) === null) return false;
    run.scan(8 * name.length);
    return (extendKey(extendKey(ORIGIN, name), keyTextOf(run, key)).d >>> 0) / 2 ** 32 < share;
  },
};
