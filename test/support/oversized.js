// Configs that ask for too much, each with the limit that must stop it.
const range = (length) => Array.from({ length }, (_, at) => at);
const repeat = (count, body) => ({ "gen.repeat": [count, body] });
/** The same number, hidden from analysis. */
const computed = (number) => ({ "+": [number, 0] });
const schema = (value) => ({ schema: value });
const folding = (turns, step, start) => ({ reduce: [range(turns), step, start] });
const accumulator = { var: "accumulator" };
const doubled = (step, start, use = { var: "v60" }) => ({
  variables: Object.fromEntries(range(61).map((at) => [`v${at}`, at === 0 ? start : step({ var: `v${at - 1}` })])),
  schema: use,
});
const withLongText = (use) => ({
  variables: { s: { "str.pad": ["b", 2e7, "a"] }, t: { "str.pad": ["c", 2e7, "a"] } },
  schema: { "list.length": repeat(1e6, use) },
});
const chain = (length, link) =>
  schema(
    Object.fromEntries(
      range(length).map((at) => [`f${at}`, at === length - 1 ? 1 : link({ "gen.ref": [`f${at + 1}`] })]),
    ),
  );
const endless = (body) => schema(repeat(computed(3000), repeat(computed(3000), repeat(computed(3000), body))));
const fake = (...call) => schema({ fake: call });

export const OVERSIZED = {
  "a large source": ["sourceBytes", () => `{"schema": "${"a".repeat(17e6)}"}`],
  "millions of empty objects": ["values", () => `{"schema": [${"{},".repeat(5e6)}1]}`],
  "millions of zeros": ["values", () => `{"schema": [${"0,".repeat(8e6)}1]}`],
  "many variables that each read all the others": [
    "values",
    () => ({ variables: Object.fromEntries(range(1e5).map((at) => [`v${at}`, { var: "" }])), schema: { var: "" } }),
  ],
  "deep nesting": ["depth", () => `{"schema": ${"[".repeat(1e5)}${"]".repeat(1e5)}}`],
  "deep nesting in JGD": [
    "depth",
    () => `{"$format": "jgd/v1", "version": "1", "root": ${'{"fields": {"a": '.repeat(1e4)}1${"}}".repeat(1e4)}}`,
  ],
  "a result nested by reduce": ["depth", () => schema(folding(5000, [accumulator], 0))],
  "text from a list nested by reduce": ["depth", () => schema({ cat: [folding(50_000, [accumulator], 0)] })],
  "a long chain of references": ["depth", () => chain(20_000, (next) => next)],
  "a nested pattern": ["depth", () => fake("regex", `${"(".repeat(5000)}a${")".repeat(5000)}`)],
  "references that double": ["values", () => chain(60, (next) => ({ "+": [next, next] }))],
  "a search through a billion empty arrays": [
    "values",
    () => schema({ u: { "gen.ref": ["t.a.b"] }, t: repeat(computed(1e9), { a: repeat(0, { b: 1 }) }) }),
  ],
  "nested repeats": ["values", () => schema({ a: repeat(1e4, repeat(1e4, 1)), b: 1 })],
  "nested repeats with computed counts": ["values", () => endless({})],
  "nested repeats of empty arrays": ["values", () => endless([])],
  "nested maps": [
    "values",
    () => ({ variables: { l: range(1000) }, schema: range(4).reduce((body) => ({ map: [{ var: "l" }, body] }), 1) }),
  ],
  "nested loops that build nothing": [
    "values",
    () => ({ variables: { l: range(1000) }, schema: range(4).reduce((body) => ({ all: [{ var: "l" }, body] }), true) }),
  ],
  "doubling through cat": ["characters", () => schema(folding(60, { cat: [accumulator, accumulator] }, "ab"))],
  "doubling through merge": ["values", () => schema(folding(60, { merge: [accumulator, accumulator] }, [1]))],
  "doubling through reduce": ["values", () => schema(folding(60, [accumulator, accumulator], 1))],
  "doubling through shared variables": ["values", () => doubled((last) => ({ a: last, b: last }), 1)],
  "doubling text through variables": ["characters", () => doubled((last) => ({ cat: [last, last] }), "a")],
  "comparing a doubled list": ["values", () => doubled((last) => [last, last], [], { "==": [{ var: "v60" }, "x"] })],
  "printing a doubled list": ["values", () => doubled((last) => [last, last], [], { "str.from": [{ var: "v60" }] })],
  "one long text many times": [
    "characters",
    () => ({ variables: { s: { "str.pad": ["", 1e6, "é"] } }, schema: [repeat(1e5, { var: "s" })] }),
  ],
  "searching long text": ["values", () => withLongText({ in: ["x", { var: "s" }] })],
  "comparing long text": ["values", () => withLongText({ "<": [{ var: "s" }, { var: "t" }] })],
  "slugs of long text": ["values", () => withLongText({ "str.slug": [{ var: "s" }] })],
  "a huge pad": ["characters", () => schema({ "str.pad": ["a", 1e12] })],
  "a huge join": ["characters", () => schema({ "str.join": [repeat(1e5, 1), { "str.pad": ["", 1e5] }] })],
  "a huge count of words": ["characters", () => fake("words", 1e9)],
  "a huge computed count": ["characters", () => fake("alphanumeric", computed(1e15))],
  "many paragraphs": ["characters", () => endless({ fake: ["lorem.paragraphs", 50] })],
  "many UUIDs": ["characters", () => endless({ fake: "uuid" })],
  "a huge quantifier": ["characters", () => fake("regex", "a{1000000000}")],
  "nested quantifiers": ["characters", () => fake("regex", "(((a{999}){999}){999}){999}")],
  "quantifiers over nothing": ["characters", () => fake("regex", "((){99999}){99999}")],
  "many turns over nearly nothing": ["values", () => endless({ fake: ["regex", "(|||||||||||||a){9999}"] })],
  "many computed patterns": [
    "values",
    () => endless({ fake: ["regex", { cat: ["[^\\0-\\x7f", { "gen.index": [] }, "]\\p{Lu}"] }] }),
  ],
  "a huge count for faker": ["values", () => fake("string.alpha", { length: { min: 1e9, max: 1e9 } })],
  "a huge count for faker, as text": ["values", () => fake("finance.accountNumber", "1e9")],
  "a count for faker just inside the limit": ["values", () => fake("lorem.lines", 9e6)],
  "many slow faker calls": ["values", () => endless({ fake: "system.fileName" })],
  "many unique tables": ["values", () => endless({ "gen.repeat": [50, { fake: ["u8", 1, 50] }, { uniqueBy: [""] }] })],
};
