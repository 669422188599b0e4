import { FakelogicError } from "../errors.js";
import { describe } from "../value/describe.js";

const VERSION = /^v?(\d+\.\d+\.\d+)(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;
const LONGEST = 256;

export function readVersion(value: unknown): [numbers: string[], prerelease: string[]] {
  const match = typeof value === "string" && value.length <= LONGEST && VERSION.exec(value.trim());
  if (match) return [match[1].split("."), match[2]?.split(".") ?? []];
  const advice = 'Write three numbers as text, as in "1.2.0" or "v2.0.0-beta.1".';
  throw new FakelogicError("EvaluationError", `${describe(value)} is not a version. ${advice}`);
}

/** Numbers come before words, and a list before a longer one that starts with it. */
function compareIdentifiers(a: readonly string[], b: readonly string[]): number {
  for (let at = 0; at < Math.min(a.length, b.length); at += 1) {
    const [x, y] = [a[at], b[at]].map((text) => (/^\d+$/.test(text) ? BigInt(text) : text));
    if (typeof x !== typeof y) return typeof x === "bigint" ? -1 : 1;
    if (x !== y) return x < y ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}

/** By semantic versioning, in which a release follows its prereleases. */
export function compareVersions(a: unknown, b: unknown): number {
  const [[numbersA, preA], [numbersB, preB]] = [readVersion(a), readVersion(b)];
  const byRelease = Number(preA.length === 0) - Number(preB.length === 0);
  return compareIdentifiers(numbersA, numbersB) || byRelease || compareIdentifiers(preA, preB);
}
