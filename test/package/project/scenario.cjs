// What every runner and bundle computes, to be compared with plain Node.js. It uses only globals that all of them have.
const utf8 = (text) => Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));
const NAME = { schema: { name: { fake: "name" }, city: { fake: "location.city" } } };

/** Needs the parts `locales/de` and `regex`. */
exports.withParts = ({ generate }) => [
  generate(NAME, { seed: 1, locale: "de" }),
  generate({ schema: { split: ["äb-12", "(?P<word>\\pL+)-(?P<digits>\\d+)"] } }, { logic: "community" }),
];

/** Of the types, only `address` and `phone` need a part. */
exports.withEveryType = ({ compile, generate, check, factory, serialize, stringify }, everyType) => {
  const text = '{"schema": {"é": {"fake": ["date"]}, "id": {"fake": ["uuid_v7"]}, "past": {"fake": ["date.past"]}}}';
  const options = { seed: 1, now: new Date("2020-02-03T04:05:06Z") };
  const hex = (chunk) => Array.from(chunk, (byte) => byte.toString(16)).join("");
  return [
    ...["json-logic", "compiled"].map((engine) => stringify(compile(everyType, { seed: 1, engine }).generateBatch(2))),
    ...[text, utf8(text), utf8(text).buffer, JSON.parse(text)].map((source) => generate(source, options)),
    ...["json", "csv", "sql"].map((format) =>
      [...serialize(compile(text, options), { format, count: 2 })].map(hex).join(""),
    ),
    factory(NAME, options).build({ city: "Oslo" }),
    check('{\n"schema": {"fake": "frist_name"}}'),
    typeof compile(NAME).seed,
  ];
};
