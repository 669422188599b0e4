import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, compileRule } from "../../src/index.js";
import { hardText, runs } from "../support/arbitraries.js";
import { ENGINES, evaluate, failure } from "../support/library.js";

const argumentsOf = (count) => Array.from({ length: count }, (_, index) => ({ var: index }));

describe.each(ENGINES)("on the %s engine", (engine) => {
  const apply = (name, ...args) => compileRule({ [name]: argumentsOf(args.length) }, { engine })(args);
  const holds = (...args) => fc.assert(fc.property(...args), runs(200));
  const text = fc.string({ unit: fc.constantFrom(..."ab $&\n\u00a0."), maxLength: 6 });
  const index = fc.integer({ min: -5, max: 5 });
  const list = fc.array(index, { maxLength: 6 });

  test("the text operators give what JavaScript gives", () => {
    holds(text, text, text, (whole, part, other) => {
      expect([
        apply("str.startsWith", whole, part),
        apply("str.endsWith", whole, part),
        apply("str.trim", whole),
        apply("str.split", whole, part),
        apply("str.replace", whole, part, other),
      ]).toEqual([
        whole.startsWith(part),
        whole.endsWith(part),
        whole.trim(),
        whole.split(part),
        whole.replaceAll(part, () => other),
      ]);
    });
  });

  test("str.matches gives what RegExp gives", () => {
    const atom = fc.constantFrom(
      ..."a b . \\s \\S \\d \\W [^a] [a-c\\s] [^\\S] [] [^] \\$ 😀 \\u00a0 \\p{L} \\p{Script=Greek}".split(" "),
    );
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc.oneof(
        { maxDepth: 3 },
        atom,
        fc.constantFrom("^", "$", "\\b"),
        fc.tuple(tie("pattern"), fc.constantFrom("", "", "|"), tie("pattern")).map((parts) => parts.join("")),
        fc
          .tuple(tie("pattern"), fc.constantFrom("*", "+?", "?", "{2}", "{1,3}"))
          .map(([inner, times]) => `(${inner})${times}`),
      ),
    }));
    const withLookaheads = fc.tuple(pattern, pattern, pattern).map(([a, b, c]) => `^(?=${a})(?!${b})(?:${c})`);
    const subject = fc.string({ unit: fc.constantFrom(..."ab1 $\n\r\u00a0\u2028😀α"), maxLength: 5 });
    holds(fc.oneof(pattern, withLookaheads), fc.array(subject, { minLength: 5 }), (source, subjects) => {
      for (const each of subjects) expect(apply("str.matches", each, source)).toBe(new RegExp(source, "u").test(each));
    });
    expect([2048, 2049].map((length) => apply("str.matches", "a".repeat(length), "^\\w{1,2048}$"))).toEqual([
      true,
      false,
    ]);
    expect(apply("str.matches", `${"a".repeat(50_000)}!`, "(a+)+$")).toBe(false);
  });

  test("str.fixed rounds as Intl does, and as math.round does", () => {
    holds(fc.integer(), fc.integer({ min: -12, max: 25 }), fc.nat(8), (digits, exponent, places) => {
      const number = Number(`${digits}e${exponent}`);
      const options = {
        minimumFractionDigits: places,
        maximumFractionDigits: places,
        useGrouping: false,
        signDisplay: "negative",
      };
      expect(apply("str.fixed", number, places)).toBe(new Intl.NumberFormat("en", options).format(String(number)));
      expect(Number(apply("str.fixed", number, places))).toBe(apply("math.round", number, places));
    });
  });

  test("the list operators give what JavaScript gives", () => {
    holds(list, index, index, (items, start, end) => {
      const rows = items.map((key, place) => ({ by: { key: key === 5 ? null : key }, place }));
      const descending = (a, b) => (b.by.key ?? -9) - (a.by.key ?? -9);
      const calls = [
        [["list.first", items], items[0] ?? null],
        [["list.last", items], items.at(-1) ?? null],
        [["list.at", items, start], items.at(start) ?? null],
        [["list.slice", items, start], items.slice(start)],
        [["list.slice", items, start, end], items.slice(start, end)],
        [["list.reverse", items], items.toReversed()],
        [["list.unique", items], [...new Set(items)]],
        [["list.unique", rows, "by"], rows.filter((_, place) => items.indexOf(items[place]) === place)],
        [["list.sort", items], items.toSorted((a, b) => a - b)],
        [["list.sort", rows, "by.key", "desc"], rows.toSorted(descending)],
        [["list.running", items], items.map((_, last) => items.slice(0, last + 1).reduce((a, b) => a + b))],
      ];
      expect(calls.map(([call]) => apply(...call))).toEqual(calls.map(([, expected]) => expected));
    });
  });

  test("text is sorted as its UTF-8 is", () => {
    holds(fc.array(fc.oneof(hardText, fc.constant("\uffff")).filter((each) => each.isWellFormed())), (texts) => {
      expect(apply("list.sort", texts)).toEqual(
        texts.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b))),
      );
    });
  });

  test("date.diff counts what the calendar shows", () => {
    const date = fc
      .integer({ min: -20_000, max: 30_000 })
      .map((days) => new Date(days * 864e5).toISOString().slice(0, 10));
    holds(date, date, (...dates) => {
      const [born, today] = dates.sort();
      const age = Math.floor((Number(today.replaceAll("-", "")) - Number(born.replaceAll("-", ""))) / 10_000);
      expect([apply("date.diff", today, born, "y"), apply("date.diff", born, today, "y")]).toEqual([age, 0 - age]);
      expect(Math.floor(apply("date.diff", today, born, "M") / 12)).toBe(age);
      expect(apply("date.diff", today, born, "w")).toBe(Math.floor((Date.parse(today) - Date.parse(born)) / 6048e5));
    });
  });

  test("math.pow is exact where a power is, and else within the last digit", () => {
    holds(
      fc.integer({ min: -999, max: 999 }),
      fc.nat(40),
      fc.double({ min: 0.5, max: 2, noNaN: true }),
      (base, exponent, rate) => {
        expect(apply("math.pow", base, exponent)).toBe(Number(BigInt(base) ** BigInt(exponent)));
        expect(Math.abs(apply("math.pow", rate, base) / rate ** base - 1)).toBeLessThan(1e-13);
      },
    );
  });

  test("math.decimal gives what exact fractions give", () => {
    const combine = {
      "+": ([a, b], [c, d]) => [a * d + c * b, b * d],
      "-": ([a, b], [c, d]) => [a * d - c * b, b * d],
      "*": ([a, b], [c, d]) => [a * c, b * d],
      "/": ([a, b], [c, d]) => (c < 0n ? [-a * d, b * -c] : [a * d, b * c]),
    };
    const number = fc
      .tuple(fc.integer({ min: -2000, max: 2000 }).filter(Boolean), fc.nat(3))
      .map(([units, places]) => ({
        rule: Number(`${units}e-${places}`),
        exact: [BigInt(units), 10n ** BigInt(places)],
      }));
    const { sum } = fc.letrec((tie) => ({
      sum: fc.oneof(
        { maxDepth: 3, depthSize: "large" },
        number,
        fc
          .tuple(fc.constantFrom(..."+-*/"), tie("sum"), tie("sum"))
          .filter(([name, , b]) => name !== "/" || b.exact[0] !== 0n)
          .map(([name, a, b]) => ({ rule: { [name]: [a.rule, b.rule] }, exact: combine[name](a.exact, b.exact) })),
      ),
    }));
    holds(sum, fc.nat(4), ({ rule, exact: [top, bottom] }, digits) => {
      const units = ((top < 0n ? -top : top) * 10n ** BigInt(digits) * 2n + bottom) / (2n * bottom);
      expect(compileRule({ "math.decimal": [rule, digits] }, { engine })()).toBe(
        Number(`${top < 0n ? -units : units}e-${digits}`),
      );
    });
  });

  const third = { "/": [0.125, 3] };

  test.each([
    [{ "*": [1.5, { var: "rate" }] }, 0.23],
    [{ "*": [third, 3] }, 0.13],
    [{ "+": { map: [[1, 2, 3], third] } }, 0.13],
    [{ reduce: [[1, 2, 3], { "+": [{ var: "accumulator" }, third] }, 0] }, 0.13],
    [{ "gen.let": [{ a: { share: third } }, { "*": [{ var: "a.share" }, 3] }] }, 0.13],
    [{ "list.last": { "list.running": [[third, third, third]] } }, 0.13],
    [{ if: [{ "===": [{ "+": [0.1, 0.2] }, 0.3] }, 1, 2] }, 1],
    [{ if: [{ and: [{ "===": [third, third] }, { "<": [third, 0.05] }] }, { max: [third, 0] }, 2] }, 0.04],
    [{ "math.round": [{ "%": [1, 0.1] }, 5] }, 0],
    [{ "*": [1000, { "math.pow": [1.05, 3] }] }, 1157.63],
    [{ "-": [{ "+": [2n ** 64n, "0.005"] }, 2n ** 64n] }, 0.01],
    [{ "-": [0.225] }, -0.23],
    [{ var: "none" }, null],
  ])("inside math.decimal, case %# is worked in decimals in every dialect", (expression, expected) => {
    for (const logic of ["classic", "community"])
      expect(evaluate({ "math.decimal": [expression, 2] }, { rate: 0.15, none: null }, { engine, logic })).toBe(
        expected,
      );
  });

  test.each([
    [{ "gen.get": [{ "list.last": [[0, { a: { b: [7] } }]] }, { cat: ["a.b.", 0] }] }, 7],
    [
      [{ "gen.get": [{ a: null }, "a", 1] }, { "gen.get": [null, "a", 1] }, { "gen.get": [{}, "constructor"] }],
      [null, 1, null],
    ],
    [{ "gen.coalesce": [{ var: "missing" }, null, false, { "/": [1, 0] }] }, false],
    [{ "gen.merge": [{ a: 1, b: { c: 1 } }, null, { b: { d: 2 } }] }, { a: 1, b: { d: 2 } }],
    [{ "str.from": { "gen.merge": [JSON.parse('{"__proto__": 1}')] } }, '{"__proto__":1}'],
    [{ "list.unique": [[{ a: 1, b: 2 }, { b: 2, a: 1 }, 1, "1", [1]]] }, [{ a: 1, b: 2 }, 1, "1", [1]]],
    [{ "list.last": { "list.running": { "gen.repeat": [5000, 2] } } }, 10_000],
    [
      [{ "list.sort": [null] }, { "str.split": [null, ","] }, { "date.diff": [null, "now", "d"] }],
      [null, null, null],
    ],
  ])("%j gives %j", (schema, expected) => {
    expect(evaluate(schema, null, { engine })).toEqual(expected);
  });

  test.each([
    [["list.sort", [2, 1], "desc"], 'the path ""'],
    [["list.sort", [{ a: 1 }], "desc"], "A direction comes after"],
    [["list.unique", [{ name: 1 }, { name: 2 }], "naem"], "did you mean `name`?"],
    [["list.sort", [2, "1"]], "only numbers"],
    [["list.sort", [{ a: 1 }]], "a path names a member"],
    [["list.at", [1], 0.5], "a whole number"],
    [["list.first", "abc"], "an array"],
    [["list.running", [1, null]], "a number"],
    [["str.startsWith", "a", null], "text"],
    [["str.matches", "a", "(a)\\1"], "back-references"],
    [["str.matches", "a", "("], "no JavaScript regular expression"],
    [["date.diff", "now", "now", "years"], '"y"'],
    [["math.pow", 2, 0.5], "a whole number"],
    [["math.pow", 0, -1], "no finite result"],
    [["math.decimal", [1], 2], "a number"],
    [["gen.merge", [1]], "an object"],
  ])("%j is an error that says what was expected", (call, advice) => {
    expect(failure(() => apply(...call))).toMatchObject({
      code: "EvaluationError",
      message: expect.stringContaining(advice),
    });
  });

  const [long, many] = [{ "str.pad": ["", 300_000, "a"] }, { "gen.repeat": [20_000, { "gen.index": [] }] }];

  test.each([
    { "str.split": [long, "a"] },
    { "str.replace": [long, "a", "b"] },
    { "str.matches": [long, "(a+)+$"] },
    { "list.sort": [many] },
    { "list.unique": [{ map: [many, [[1]]] }] },
    { "math.decimal": [{ "+": many }, 2] },
    { map: [many, { "math.pow": [1.5, 99] }] },
    { map: [many, { "gen.keyed": [1, 1] }] },
  ])("%j is charged to the limits", (schema) => {
    expect(failure(() => evaluate({ "!": [schema] }, null, { engine, limits: { values: 150_000 } })).code).toBe(
      "LimitExceeded",
    );
  });
});

test("a lookup takes an empty key, and one with dots, as it is", () => {
  const lookUp = compileRule({ "gen.get": [{ "gmail.com": 1, a: { b: 2, "c.d": 3 } }, { var: "" }, "other"] });
  expect(["", "gmail.com", "a.b", ["a", "c.d"], ["a.b"]].map((key) => lookUp(key))).toEqual([
    "other",
    1,
    2,
    3,
    "other",
  ]);
});

test("min takes no null for 0 inside math.decimal", () => {
  expect(failure(() => evaluate({ "math.decimal": [{ min: [null, 0.2] }, 2] })).message).toContain("not null");
});

test("masking refuses an empty seed, and warns of swapped arguments", () => {
  expect(check({ schema: { "gen.keyed": [1, { fake: "email" }] } }, { seed: "" })).toMatchObject([
    { severity: "error" },
  ]);
  expect(check({ schema: { "gen.keyed": [{ fake: "email" }, { var: "email" }] } })).toMatchObject([
    { severity: "warning" },
  ]);
});

test("a wrong literal is found without running", () => {
  const schema = [{ "list.sort": [[], "", "down"] }, { "str.matches": ["", "("] }, { "math.decimal": [1, "2"] }];
  expect(check({ schema }).map(({ path }) => path)).toEqual([
    "/schema/0/list.sort/2",
    "/schema/1/str.matches/1",
    "/schema/2/math.decimal/1",
  ]);
});

test("data that looks like a new operator gets no new warning", () => {
  expect(check({ schema: [{ date_diff: [1, 2] }, { "str.trim": [1], other: 2 }], definitions: 5 })).toEqual([]);
});
