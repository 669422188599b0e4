import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../support/arbitraries.js";
import { failure, fakes } from "../support/library.js";

const { pattern } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(
      "a",
      "é",
      "😀",
      "\\.",
      "\\\\",
      '"',
      ".",
      "\\d",
      "\\W",
      "\\s",
      "\\S",
      "[a-f0-3]",
      "[^a-z]",
      "[\\w-]",
      "[α-ω]",
      "\\u00e9",
      "\\n",
    ),
    fc.tuple(fc.constantFrom("(", "(?:"), tie("pattern")).map(([open, inner]) => `${open}${inner})`),
  ),
  term: fc
    .tuple(tie("atom"), fc.constantFrom("", "", "", "?", "{2}", "{0,2}", "{1,2}?"))
    .map((parts) => parts.join("")),
  pattern: fc
    .array(fc.array(tie("term"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((terms) => terms.join("")).join("|")),
}));

test("every value matches its pattern", () => {
  fc.assert(
    fc.property(pattern, (source) => {
      const whole = new RegExp(`^(?:${source})$`, "u");
      for (const text of fakes(["regex", source], 10)) expect(text).toMatch(whole);
    }),
    runs(500),
  );
});

test.each(["^[A-Z]{2}\\d+$", "^a*$|^(?<x>b{2,})$", "\\p{Script=Greek}{3}", "[^\\x00-\\x7f]", "[一-龥]+"])(
  "%s is honoured",
  (source) => {
    for (const text of fakes(["regex", source])) expect(text).toMatch(new RegExp(`^(?:${source})$`, "u"));
  },
);

test("every alternative and every count comes up", () => {
  expect(new Set(fakes(["regex", "(a|b|)x{1,2}"]))).toEqual(new Set(["ax", "axx", "bx", "bxx", "x", "xx"]));
});

test.each(["(a)\\1", "a(?=b)", "(?<!a)b", "a\\bb", "a^b", "(^a)+", "[]", "(", "a{2,1}", "\\ud83d", "[[:alpha:]]"])(
  "%s is an error, never a wrong value",
  (source) => {
    expect(failure(() => fakes(["regex", source])).code).toBe("FakeOperatorError");
  },
);
