import fc from "fast-check";

/** `count` cases times FUZZ, which is 0.1 in `npm test` and 1 in `npm run test:long`. FUZZ_SEED picks other cases. */
export function runs(count) {
  return { numRuns: Math.ceil(count * Number(process.env.FUZZ ?? 1)), seed: Number(process.env.FUZZ_SEED ?? 1) };
}

const HARD_PIECES = [
  '"',
  "'",
  "\\",
  "`",
  "${",
  "}",
  "*/",
  "\u2028",
  "\ud83d",
  "\ude00",
  "😀",
  "\n",
  "\0",
  "é",
  "日本",
  "a",
  "b",
  " ",
  "1",
  ",",
  "=",
  "\r",
  "</script>",
];

/** Text that breaks careless quoting. */
export const hardText = fc.array(fc.constantFrom(...HARD_PIECES), { maxLength: 3 }).map((pieces) => pieces.join(""));

const NAMES = ["a", "b", "c"];
export const hardKey = fc.oneof(
  fc.constantFrom(...NAMES, "__proto__", "constructor", "toString", "length", "7", "x.y"),
  hardText,
);

export const plainScalar = fc.oneof(
  fc.constantFrom(null, true, false, 0, -0, 1, 2, -1, 0.5, 1e21, "", "0", "1", "2.5", "a", "ab", " 3x"),
  fc.integer({ min: -5, max: 5 }),
);

const scalar = fc.oneof(
  { weight: 4, arbitrary: plainScalar },
  hardText,
  fc.constantFrom(2n ** 64n, -(2n ** 60n) - 1n, 2 ** 40, 1e308),
);

export function objectOf(key, value, constraints = {}) {
  return fc
    .uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, maxLength: 3, ...constraints })
    .map(Object.fromEntries);
}

export function jsonOf(leaf, key) {
  return fc.letrec((tie) => ({
    json: fc.oneof({ maxDepth: 2 }, leaf, fc.array(tie("json"), { maxLength: 3 }), objectOf(key, tie("json"))),
  })).json;
}

export const inputData = objectOf(fc.constantFrom(...NAMES, "d"), jsonOf(scalar, hardKey), {
  minLength: 2,
  maxLength: 4,
});

export const call = (name, ...args) => fc.tuple(...args).map((values) => ({ [name]: values }));

export function callOfAny(names, argument, minLength, maxLength) {
  return fc
    .tuple(fc.constantFrom(...names.split(" ")), fc.array(argument, { minLength, maxLength }))
    .map(([name, args]) => ({ [name]: args }));
}

const path = fc.constantFrom(
  "",
  ...NAMES,
  ...NAMES,
  "d",
  "a.b",
  "a.0",
  "b.length",
  "current",
  "accumulator",
  "a.constructor",
  "__proto__",
);

const FAKES = [
  ...[
    "uuid",
    "name",
    "last_name",
    "email",
    "bool",
    "f64",
    "i64",
    "iban",
    "datetime",
    "lorem.paragraphs",
    "commerce.price",
    "airline.airport",
    "person",
    "address",
    "company_name",
    "phone_number",
  ].map((name) => [name]),
  ["u8", 0, 3],
  ["u64", 2n ** 53n - 2n, 2n ** 53n + 2n],
  ["name", "ja"],
  ["regex", '["\\\\é]{2}'],
  ["regex", "[-=,';|\\n]?a?"],
  ["date", '%d"%b', "-3d", "+3d"],
];

const ZONED_CALLS = {
  "date.add": ["+1M"],
  "date.diff": ["now", "d"],
  "date.compare": ["-100d"],
  "date.part": ["week"],
  "date.start": ["M"],
  "date.format": ["%+ %Z"],
  "date.parse": ["%+"],
};

const TIMES = ["2024-02-29T12:00:00Z", "2024-02-29T14:00:00+02:00", "1d", "36h", "0d:1h:0m:0s"];

/** Calls of the operators that the community's logic adds or widens. */
function communityCalls(any, list) {
  const key = fc.constantFrom(...NAMES, "index", "type", "current", 0);
  const level = fc.integer({ min: -2, max: 3 }).map((height) => [height]);
  return [
    fc.oneof(callOfAny("val exists", key, 0, 2), call("val", level, key), callOfAny("val exists", any, 1, 2)),
    fc.oneof({ weight: 3, arbitrary: callOfAny("try ??", any, 1, 3) }, call("try", call("throw", any), any)),
    fc.oneof(
      callOfAny("type length upper trim split starts_with abs floor slice now", any, 1, 3),
      call("sort", list, any, any),
      call("reduce", list, any),
      callOfAny("+ - * / < == === datetime timestamp", fc.oneof(fc.constantFrom(...TIMES), any), 1, 3),
    ),
  ];
}

const expressionWith = (moreCalls) =>
  fc.letrec((tie) => {
    const any = tie("expression");
    const row = objectOf(fc.constantFrom(...NAMES), any, { minLength: 1 });
    const count = fc.oneof(fc.nat(3), fc.constant([0, 3]));
    const list = fc.oneof(fc.array(any, { maxLength: 3 }), call("gen.repeat", count, any), any);
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        fc.oneof(
          scalar,
          fc.constantFrom(...FAKES).map((fake) => ({ fake })),
          call("var", path, scalar),
          fc.constant({ "gen.index": [] }),
        ),
        fc.constantFrom(...FAKES).map((fake) => ({ fake })),
        fc.oneof(
          call("var", path),
          call("var", path, any),
          call("gen.input", path, scalar),
          call("var", any, scalar),
          call("missing", path, path),
          call("missing_some", any, fc.array(path)),
        ),
        ...moreCalls(any, list),
        fc.array(any, { maxLength: 3 }),
        objectOf(hardKey, any),
        callOfAny("if and or ! !! == === != !== < <= > >= in merge", any, 0, 3),
        callOfAny("+ - * / % min max substr", any, 1, 3),
        callOfAny("cat", fc.oneof(hardText, any), 0, 4),
        fc
          .tuple(fc.constantFrom("map", "filter", "reduce", "all", "some", "none"), list, any, scalar)
          .map(([name, ...args]) => ({ [name]: args.slice(0, name === "reduce" ? 3 : 2) })),
        fc.oneof(
          callOfAny("str.upper str.slug str.from str.join math.round math.abs list.length", any, 1, 1),
          call("str.restrict", any, fc.constantFrom("ascii", "latin1", "bmp")),
          call("str.pad", any, fc.nat(5), hardText),
          call("fake", fc.constant("enum"), any, any),
        ),
        fc.oneof(
          call("gen.repeat", count, any),
          call(
            "gen.repeat",
            count,
            row.map((fields) => ({ ...fields, k: { fake: ["u8", 1, 3] } })),
            fc.constant({ uniqueBy: ["k"] }),
          ),
        ),
        fc.oneof(
          callOfAny("str.trim list.first list.last list.reverse list.unique list.sort list.running", list, 1, 1),
          callOfAny("str.startsWith str.endsWith str.split gen.get gen.keyed gen.merge gen.coalesce", any, 2, 2),
          callOfAny("gen.entries", any, 1, 1),
          callOfAny("gen.keyed gen.coalesce", any, 2, 2),
          call("str.replace", any, hardText, hardText),
          call("str.matches", any, fc.constantFrom("^a", "\\d+$")),
          call("date.diff", fc.constant({ fake: "datetime" }), fc.constant("now"), fc.constantFrom(..."hdM")),
          ...["math.decimal", "math.pow", "str.fixed", "list.at", "list.slice"].map((name) =>
            call(name, any, fc.nat(3)),
          ),
          call("math.decimal", callOfAny("+ - * / %", any, 2, 2), fc.nat(3)),
          call("gen.valid", fc.constantFrom(true, { not: { type: "null" } }, { maxLength: 9, maxItems: 3 }), any),
          call("gen.until", any, fc.constant({ fake: "bool" })),
          fc.tuple(any, any).map(([a, b]) => ({
            a: { "gen.optional": [0.5, { "gen.omit": [] }] },
            b: [{ if: [a, { "gen.omit": [] }, b] }],
          })),
          call(
            "gen.repeat",
            count,
            any.map((kept) => ({ if: [{ fake: "bool" }, { "gen.omit": [] }, kept] })),
          ),
          call("gen.use", fc.constantFrom("pair", "chain"), fc.record({ a: any, n: fc.nat(2) })),
        ),
        fc.oneof(
          callOfAny("gen.mask gen.without list.group", any, 2, 2),
          call(
            "gen.mask",
            fc.oneof(fc.nat(9), any),
            fc.constantFrom({ fake: "email" }, { fake: "u8" }),
            fc.constant({ unique: true }),
          ),
          call("gen.without", row, fc.constantFrom(...NAMES)),
          call("gen.rollout", any, fc.nat(100), hardText),
          callOfAny("list.entries list.numbered", fc.oneof(list, row), 1, 1),
          callOfAny("math.sqrt math.exp math.log math.sin", any, 1, 1),
          callOfAny("str.compareVersions", fc.constantFrom("v1.2.0", "1.10.0-a", { fake: "filesystem.semver" }), 2, 2),
          ...Object.entries(ZONED_CALLS).map(([name, args]) =>
            fc
              .constantFrom("Europe/Berlin", "-03:30")
              .map((zone) => ({ [name]: [{ fake: "datetime" }, ...args, zone] })),
          ),
        ),
        fc.oneof(
          call("gen.optional", fc.constant(0.5), any),
          call("gen.weighted", fc.tuple(fc.constant(1), any), fc.tuple(fc.constant(2), any)),
          call("gen.seed", fc.nat(2), any),
        ),
        fc.oneof(
          call("gen.let", row, any),
          jsonOf(scalar, hardKey).map((preserve) => ({ preserve })),
          objectOf(hardKey, any).map((members) => ({ "gen.object": members })),
        ),
      ),
    };
  }).expression;

const reference = fc.constantFrom(
  { "gen.ref": ["t.a"] },
  { "gen.ref": ["t.k"] },
  { "gen.row": ["t"] },
  { "gen.ref": ["t.k", { skew: 1.5 }] },
  { "gen.ref": ["r.b", { earlier: true }] },
  { "gen.ref": ["r.b", { at: { fake: ["u8", 1, 2] } }] },
  { "gen.ref": ["t"] },
  { "gen.ref": ["t.k", { at: { "gen.parent": ["t", { least: 0, shuffle: true }] } }] },
  [{ "gen.parent": "r" }, { "gen.children": "r" }, { "gen.childCount": "r" }],
);
const relatedWith = (expression) =>
  fc.record({
    r: call("gen.repeat", fc.nat(3), fc.record({ a: reference, b: expression })),
    t: call(
      "gen.repeat",
      fc.nat(3),
      fc.record({ a: expression, k: fc.constant({ fake: ["u8", 1, 3] }) }),
      fc.constant({ uniqueBy: ["k"] }),
    ),
  });

const DEFINITIONS = {
  pair: { a: { var: "a" }, id: { fake: "u16" }, row: { "gen.index": [] } },
  chain: [
    { "gen.use": ["pair", { a: { var: "a" } }] },
    { if: [{ var: "n" }, { "gen.use": ["chain", { a: { fake: "word" }, n: { "-": [{ var: "n" }, 1] } }] }] },
  ],
};

export function expressionUnder(logic) {
  return expressionWith(logic === "classic" ? () => [] : communityCalls);
}

/** Configs that use every kind of node. Most run; the rest fail in many ways. */
export function configUnder(logic) {
  const expression = expressionUnder(logic);
  return fc.record({
    metadata: fc.constant({ logic }),
    definitions: fc.constant(DEFINITIONS),
    variables: objectOf(fc.constantFrom(...NAMES), expression),
    schema: fc.oneof({ weight: 4, arbitrary: expression }, relatedWith(expression)),
  });
}

export const config = configUnder("classic");
