// A plain evaluator of datafake configs: a template walker over json-logic-js, with `fake` calling faker.
import { faker } from "@faker-js/faker/locale/en";
import jsonLogic from "json-logic-js";

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800, M: 2_629_800, y: 31_557_600 };

function dateBetween(from = "-1y", to = "0d") {
  const instant = (offset) => Date.now() + parseInt(offset, 10) * SECONDS[offset.at(-1)] * 1000;
  return faker.date.between({ from: instant(from), to: instant(to) + 1 }).toISOString();
}

function formatDate(format, iso) {
  const fields = {
    Y: iso.slice(0, 4),
    y: iso.slice(2, 4),
    m: iso.slice(5, 7),
    d: iso.slice(8, 10),
    q: Math.ceil(iso.slice(5, 7) / 3),
  };
  return format.replace(/%(.)/g, (_, letter) => fields[letter]);
}

/** faker's `fromRegExp` knows no alternation. */
function matching(pattern) {
  if (!pattern.includes("|")) return faker.helpers.fromRegExp(pattern);
  return pattern.replace(/\((.*?)\)/g, (_, options) => faker.helpers.arrayElement(options.split("|")));
}

const upper = (length) => faker.string.alphanumeric({ length, casing: "upper" });
const WITHOUT_IBANS = ["US", "JP", "KR"];

const TYPES = {
  "u8 u16 u32 u64 i8 i16 i32 i64": (min, max) => faker.number.int({ min, max }),
  "f32 f64": (min, max) => faker.number.float({ min, max }),
  bool: () => faker.datatype.boolean(),
  uuid: () => faker.string.uuid(),
  first_name: () => faker.person.firstName(),
  last_name: () => faker.person.lastName(),
  "name full_name": () => faker.person.fullName(),
  email: () => faker.internet.exampleEmail(),
  domain_name: () => faker.internet.domainName(),
  phone_number: () => faker.phone.number(),
  company_name: () => faker.company.name(),
  street_address: () => faker.location.streetAddress(),
  street_name: () => faker.location.street(),
  "city city_name": () => faker.location.city(),
  "zip_code postcode postal_code": () => faker.location.zipCode(),
  state_abbr: () => faker.location.state({ abbreviated: true }),
  country_code: () => faker.location.countryCode(),
  currency_code: () => faker.finance.currencyCode(),
  bic: () => faker.finance.bic(),
  bic8: () => faker.finance.bic({ includeBranchCode: false }),
  bic11: () => faker.finance.bic({ includeBranchCode: true }),
  iban: (country = "DE") => faker.finance.iban({ countryCode: WITHOUT_IBANS.includes(country) ? "DE" : country }),
  lei: () => upper(18) + faker.string.numeric(2),
  alphanumeric: (min, max = min) => upper({ min, max }),
  enum: (...options) => faker.helpers.arrayElement(options),
  regex: matching,
  word: () => faker.lorem.word(),
  words: (min, max = min) => faker.lorem.words({ min, max }),
  sentence: (min = 4, max = 10) => faker.lorem.sentence({ min, max }),
  "datetime iso8601_datetime": dateBetween,
  date: (format = "%Y-%m-%d", from, to) => formatDate(format, dateBetween(from, to)),
};

const typesByName = new Map(
  Object.entries(TYPES).flatMap(([names, make]) => names.split(" ").map((name) => [name, make])),
);

export function fake(type, ...args) {
  const make = typesByName.get(type);
  if (!make) throw new Error(`The benchmark's walker has no type ${type}. Add it to test/bench/peers/walker.js.`);
  return make(...args);
}

jsonLogic.add_operation("fake", fake);

const OPERATORS = new Set("fake var cat substr if and or ! == != < <= > >= + - * / % in merge map filter".split(" "));

function walk(template, data) {
  if (typeof template !== "object" || template === null) return template;
  if (Array.isArray(template)) return template.map((item) => walk(item, data));
  const keys = Object.keys(template);
  if (keys.length === 1 && OPERATORS.has(keys[0])) return jsonLogic.apply(template, data);
  const object = {};
  for (const key of keys) object[key] = walk(template[key], data);
  return object;
}

export function walkRecord({ variables = {}, schema }) {
  const data = {};
  for (const name of Object.keys(variables)) data[name] = walk(variables[name], data);
  return walk(schema, data);
}
