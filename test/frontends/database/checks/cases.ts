// Tables with checks, each as its columns and then its conditions.
export const BOTH = [
  ["a int4, b numeric(5,2), c float8", "a > 3 AND a < 6", "b > 0 AND 0.05 > b", "c BETWEEN -1.5 AND -1e-1"],
  ["a int2", "a NOT BETWEEN 0 AND 30000", "a >= -2"],
  ["a date, b timestamp", "a > '2001-02-03' AND a < '2001-02-06'", "b >= '1999-01-01' AND b < '1999-01-01 00:00:03'"],
  ["a varchar(5), b int4", "a IN ('x', 'it''s', 'too long')", "b IN (1, 2, 3)", "b NOT IN (2)"],
  ["a varchar(1), b? text", "upper(a) IN ('M', 'F')", "b IS NULL OR lower(b) = 'x' OR lower(b) = 'y'"],
  ["a text, b text, c text", "length(a) = 3", "length(b) BETWEEN 40 AND 50", "c <> '' AND length(trim(c)) > 2"],
  ["name text, city text", "name = lower(name)", "city = upper(trim(city))", "length(city) >= 6"],
  ["email text, a text, b text", "email LIKE '%_@_%'", "a LIKE 'x!_%.y' ESCAPE '!'", "b NOT LIKE '% %'"],
  ["c int4, b int4, a int4", "0 <= a AND a < b AND b < c AND c <= 3"],
  ["a int2, b? int2, c? int2", "a < b", "b < c", "a >= 32760"],
  ["price numeric(6,2), discount numeric(6,2)", "discount >= 0", "discount <= price * 0.5", "price > 0"],
  ["a int4, b int4, c int4", "a >= 0 AND b >= 0 AND c >= 0", "a + b + c = 100"],
  ["a date, b? date, c timestamp, d? timestamp", "b > a OR b IS NULL", "c >= a", "d > c", "d < '2020-01-01'"],
  ["a time, b time", "a < b"],
  ["total numeric(12,2), price numeric(6,2), quantity int4", "total = price * quantity", "total > 50"],
  ["net? numeric(8,2), gross numeric(8,2), tax? numeric(8,2)", "net = gross - tax", "net >= 0"],
  ["handle text, name text", "handle = lower(name) || '!'"],
  ["a int4, b int4, c int4", "a <> b", "a IN (1, 2)", "b = 1", "c % 500 = 0 AND c > 0"],
  ["a int4, b int4", "a * b <= 200", "a BETWEEN 1 AND 99 AND b BETWEEN 2 AND 99", "b % 2 = 1", "abs(a - b) / 2 < 3"],
  ["a? int4, b? text", "(a IS NULL) <> (b IS NULL)"],
  ["a? int4, b? int4", "a IS DISTINCT FROM b", "coalesce(a, 0) + coalesce(b, 0) > 0"],
  ["kind text, a? int4, b? date", "CASE kind WHEN 'x' THEN a IS NOT NULL WHEN 'y' THEN b IS NULL ELSE false END"],
  [
    "kind text, at? date",
    "kind IN ('open', 'done')",
    "kind <> 'done' OR at IS NOT NULL",
    "(kind = 'open') = (at IS NULL)",
  ],
  ["a? int4, b? int4", "(CASE WHEN a IS NULL THEN 0 ELSE 1 END + CASE WHEN b > 5 THEN 1 ELSE 0 END) = 1"],
  ["a bool, b? bool", "a IS FALSE OR b IS TRUE", "NOT (a AND NOT b)"],
  ["deleted? date, state? text", "NOT (deleted IS NULL AND state = 'live')"],
  [
    [
      ["a.b", "int4"],
      ['"', "int4"],
      ["length", "int4"],
      ["max", "text"],
      ["case?", "int4"],
    ],
    `"a.b" < """"`,
    `length("max") <> "length"`,
    `"case" IS NULL OR "a.b" = 1`,
  ],
  [
    [
      ["if", "int4"],
      ["__proto__", "int4"],
      ["0", "int4"],
    ],
    `"if" < "__proto__"`,
    `"__proto__" <> "0"`,
  ],
];
export const POSTGRES = [
  ["born date, a timestamptz", "born <= now() - interval '18 years'", "a > current_date + 3"],
  ["a timestamptz, b timestamptz", "b - a <= interval '2 hours'", "b >= a + interval '15 minutes'"],
  ["a date, b date, c date", "b - a BETWEEN 1 AND 3", "c >= b + interval '1 month'"],
  ["a timestamp, b timestamp, c date", "b = a + interval '1 month'", "c = a::date"],
  ["a float4", "a >= 0.1 AND a <= 0.13"],
  ["a mood, b mood, c int4", "a <> 'sad'", "b::text = ANY ('{sad,glad}')", "c <> ALL (ARRAY[1, 2])"],
  ["a text, email text", "a ~ '^[[:upper:]]{2}-\\d+\\Z'", "email ~* '^[A-Z0-9._%+-]+@[A-Z0-9.-]+\\.[A-Z]{2,}$'"],
  ["a text, b text, c text", "a SIMILAR TO '(x|y)[0-9]{2}.%'", "b !~ '\\s'", "c ~ '^[a-f0-9]+$' AND length(c) = 64"],
  ["a varchar(20), b text", "a ILIKE 'ab%'", "b NOT ILIKE '%E%'", "TRIM(BOTH FROM b) = b"],
  ["a jsonb, b jsonb", "jsonb_typeof(a) = 'object'", "jsonb_typeof(b) = 'array' AND jsonb_array_length(b) > 3"],
  ["a text[], b int4[], c text[]", "array_length(a, 1) = 2", "cardinality(b) > 4", "array_ndims(c) = 1 AND c <> '{}'"],
  ["a? int4, b? text, c? date", "num_nonnulls(a, b, c) = 1"],
  ["a? int4, b? text, c? bool", "(a IS NOT NULL)::int + (b IS NOT NULL)::int + c::int >= 2"],
  ["a numeric(6,2), b numeric(6,2)", "b = round(a * 0.19, 2)"],
  ["a uuid, b uuid", "a < b"],
];
export const SQLITE = [
  [
    [
      ["My col", "int4"],
      ["b", "text"],
    ],
    "[my COL] == 3 /* three */ Or things.`MY col` iN (0x10)",
    'B in ("x", "y") -- two',
  ],
  ["a text, b text", "a GLOB '[A-Z][0-9]?*'", "b NOT GLOB '*[^0-9]*' AND LENGTH(b) = 12"],
  ["a text, b json, c text", "json_valid(a)", "json_valid(b) = 1", "json_valid(c) AND json_type(c) = 'array'"],
  ["a bool, b? int4, c? int4", "a IN (0, 1)", "(b NOTNULL) + (c NOT NULL) = 1", "typeof(b) = 'integer' OR b ISNULL"],
  ["a text, b text, c date", "a IS date(a)", "datetime(b) IS NOT NULL", "c >= date('2020-01-01', '+1 year')"],
  ["a? int4, b? int4", "a IS NOT b", "ifnull(a, 1) != 0", "iif(a > 5, b IS NULL, 1)"],
];

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

/** From `"a int4, b? varchar(5)"`, where `?` allows NULL, or from pairs of a name and a type. */
export function columnsOf(written) {
  const pairs = Array.isArray(written) ? written : written.split(", ").map((column) => column.split(" "));
  return pairs.map(([name, declared]) => {
    const [, base, size, scale, brackets] = /^(\w+)(?:\((\d+)(?:,(\d+))?\))?(\[\])?$/.exec(declared);
    const length = size ? { length: Number(size) } : {};
    const sizes = scale ? { precision: Number(size), scale: Number(scale) } : length;
    const plain = base === "mood" ? { name: "enum", labels: ["sad", "calm", "glad"] } : { name: base, ...sizes };
    const type = brackets ? { name: "array", element: plain, declared } : { ...plain, declared };
    return { name: name.replace(/\?$/, ""), type, isNullable: name.endsWith("?"), isGenerated: false };
  });
}

export function definition(written, checks, table = "things") {
  const columns = columnsOf(written).map(
    ({ name, type, isNullable }) => `${quoted(name)} ${type.declared}${isNullable ? "" : " NOT NULL"}`,
  );
  const conditions = checks.map((sql) => `CHECK (${sql.replace("things.", `${table}.`)}\n)`);
  return `CREATE TABLE ${table} (${[...columns, ...conditions]})`;
}
