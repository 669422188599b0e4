import jsonLogic from "json-logic-js";
import { describe, expect, test } from "vitest";
import { THRESHOLDS } from "../../src/engine/engine.js";
import { compileRule } from "../../src/index.js";
import { ENGINES, failure } from "../support/library.js";

const [a, b] = [{ var: "a" }, { var: "b" }];
const [EARLY, LATE] = ["2020-01-01T00:00:00.000Z", "2021-06-01T12:00:00.250Z"];
const [early, late, invalid] = [new Date(EARLY), new Date(LATE), new Date(NaN)];
const EARLY_IN_OSLO = "2020-01-01T01:00:00+01:00";

describe.each(ENGINES)("Dates on the %s engine", (engine) => {
  describe.each(["community", "datafake"])("under %s", (logic) => {
    const apply = (rule, data) => compileRule(rule, { engine, logic })(data);

    test.each([
      [early, late, false],
      [early, new Date(EARLY), true],
      [early, EARLY_IN_OSLO, true],
      [EARLY_IN_OSLO, early, true],
      [LATE, early, false],
      [early, null, false],
      [new Date(8e15), new Date(7e15), false],
    ])("%j equals %j: %s", (left, right, isEqual) => {
      const data = { a: left, b: right };
      for (const name of ["==", "==="]) expect(apply({ [name]: [a, b] }, data)).toBe(isEqual);
      for (const name of ["!=", "!=="]) expect(apply({ [name]: [a, b] }, data)).toBe(!isEqual);
      expect(apply({ in: [a, b] }, { a: left, b: [right] })).toBe(isEqual);
      expect(apply({ "===": [a, b] }, { a: { at: [left] }, b: { at: [right] } })).toBe(isEqual);
    });

    test("objects without keys are not all equal", () => {
      const url = (path) => new URL(path, "https://example.com");
      const isSame = (left, right) => apply({ "===": [a, b] }, { a: left, b: right });
      expect([isSame(early, {}), isSame(early, invalid), isSame(new Set([1]), new Set([2]))]).not.toContain(true);
      expect([isSame(url("x"), url("y")), isSame(url("x"), url("x"))]).toEqual([false, true]);
      expect(failure(() => apply({ "==": [a, b] }, { a: early, b: {} })).message).toContain("a Date and an object");
    });

    test("in, sort and cat take a Date for its time", () => {
      expect([early, late].map((date) => apply({ in: [a, [EARLY_IN_OSLO]] }, { a: date }))).toEqual([true, false]);
      expect(apply({ sort: [a] }, { a: [late, EARLY_IN_OSLO, invalid] })).toEqual([null, EARLY_IN_OSLO, LATE]);
      const rows = [{ at: early }, { at: late }];
      expect(apply({ sort: [a, false, { var: "at" }] }, { a: rows })).toEqual([{ at: LATE }, { at: EARLY }]);
      expect(apply({ cat: ["at ", a] }, { a: early })).toBe(`at ${EARLY}`);
    });
  });

  test("classic comparisons are json-logic-js's", () => {
    for (const rule of ["==", "===", "<", ">="].map((name) => ({ [name]: [a, b] }))) {
      for (const data of [late, new Date(EARLY), EARLY, LATE].map((other) => ({ a: early, b: other })))
        expect(compileRule(rule, { engine })(data)).toBe(jsonLogic.apply(rule, data));
    }
  });

  test("list.sort and list.unique go by the time", () => {
    const apply = (name, list) => compileRule({ [name]: [a] }, { engine })({ a: list });
    expect(apply("list.sort", [late, null, early])).toEqual([EARLY, LATE, null]);
    expect(apply("list.unique", [late, early, new Date(LATE)])).toEqual([LATE, EARLY]);
    expect(failure(() => apply("list.sort", [1, early])).message).toContain("not a Date");
    expect(failure(() => apply("list.sort", [early, invalid])).message).toContain("not an invalid Date");
  });
});

describe("sparse arrays", () => {
  const sparse = (length, items) => Object.assign(new Array(length), items);
  const fold = (name, ...start) => ({
    reduce: [a, { [name]: [{ var: "current" }, { var: "accumulator" }] }, ...start],
  });
  const gapped = sparse(4, { 1: 2, 3: 3 });

  test.each([
    ["classic", fold("+", 0), gapped, 5],
    ["classic", { map: [a, 1] }, sparse(2), [null, null]],
    ["classic", { map: [a, 1] }, [undefined], [1]],
    ["classic", { filter: [a, true] }, gapped, [2, 3]],
    ["classic", { all: [a, { var: "" }] }, gapped, false],
    ["classic", { some: [a, { "!": { var: "" } }] }, gapped, true],
    ["community", fold("*"), gapped, 6],
    ["community", { map: [a, { val: [[1], "index"] }] }, gapped, [null, 1, null, 3]],
  ])("under %s, %j keeps its answer as it gets hot", (logic, rule, list, expected) => {
    const apply = compileRule(rule, { logic });
    for (let call = 0; call < THRESHOLDS.whole + 2; call += 1) {
      const answer = apply({ a: list });
      if (call < THRESHOLDS.shared + 2 || call >= THRESHOLDS.whole) expect(answer).toStrictEqual(expected);
    }
  });

  test("both engines draw the same values around holes", () => {
    const [interpreted, compiled] = ENGINES.map((engine) =>
      compileRule({ map: [a, { fake: "u32" }] }, { engine, seed: 1 })({ a: gapped }),
    );
    expect(interpreted).toStrictEqual(compiled);
  });

  test.each(ENGINES)("holes are charged on the %s engine", (engine) => {
    const apply = compileRule(fold("+", 0), { engine, limits: { values: 100_000 } });
    expect(apply({ a: Object.freeze(sparse(2000, { 7: 1, 1999: 2 })) })).toBe(3);
    expect(failure(() => apply({ a: sparse(4e9) })).code).toBe("LimitExceeded");
  });
});
