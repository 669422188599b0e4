import { allFakers } from "@faker-js/faker";
import validator from "validator";
import { describe, expect, test } from "vitest";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { check, compile } from "../../src/index.js";
import { fakelogic } from "../support/command.js";
import { ENGINES, evaluate, failure, fakes, jgd } from "../support/library.js";
import { written } from "../support/output.js";

const OTHER = { female: "male", male: "female" };
const listsOf = (locale) => allFakers[locale].rawDefinitions.person;
const setOf = (...lists) => new Set(lists.flatMap((list = []) => list.map((word) => word.trim())));

/** Endings that only the other sex has, where faker has one list of last names for both. */
const WRONG_ENDINGS = {
  pl: { female: /(ski|cki|dzki|ny|chy)$/, male: /(ska|cka|dzka|czna|sna)$/ },
  el: { female: /ς(-|$)/, male: /(η|ή|πούλου|ίδου)$/ },
};

function ageAt(now, birthDate) {
  return Number(now.slice(0, 4)) - Number(birthDate.slice(0, 4)) - Number(now.slice(5, 10) < birthDate.slice(5));
}

function faultsOfPeople(locale, count) {
  const { first_name: first, last_name: last } = listsOf(locale);
  const [firstNames, lastNames] = [first, last].map((lists) => ({
    female: setOf(lists.female ?? lists.generic),
    male: setOf(lists.male ?? lists.generic),
  }));
  return fakes("person", count, { locale }).filter((person) => {
    const { sex, firstName, lastName, name, username, email, birthDate, age } = person;
    const wrongEnding = WRONG_ENDINGS[locale]?.[sex];
    const isListed = (text) => lastNames[sex].has(text);
    const space = /^(ko|zh)/.test(locale) ? "" : " ";
    return !(
      firstNames[sex].has(firstName) &&
      (wrongEnding ? !wrongEnding.test(lastName) : isListed(lastName) || hasListedStart(lastName, isListed)) &&
      name === (/^(hu|ja|ko|vi|zh)/.test(locale) ? [lastName, firstName] : [firstName, lastName]).join(space) &&
      /^[a-z]{2,}[._]?[a-z]+\d{0,4}$/.test(username) &&
      validator.isEmail(email, { allow_utf8_local_part: false }) &&
      ["com", "net", "org"].some((ending) => email === `${username}@example.${ending}`) &&
      validator.isDate(birthDate, { format: "YYYY-MM-DD", strictMode: true }) &&
      age === ageAt("2026-01-01", birthDate) &&
      age >= 18 &&
      age <= 80
    );
  });
}

function hasListedStart(doubleName, isListed) {
  return [...doubleName.matchAll(/[ -]/g)].some(({ index }) => isListed(doubleName.slice(0, index)));
}

/** The names in which one word is only a woman's and another only a man's. */
function mixedNames(type, locale, count) {
  const { first_name, middle_name, last_name, prefix } = listsOf(locale);
  const only = (sex) => {
    const lists = [first_name, middle_name, last_name, prefix ?? {}];
    const others = setOf(...lists.flatMap((list) => [list[OTHER[sex]], list.generic]).map(wordsOf));
    const own = setOf(...lists.map((list) => list[sex]));
    const ending = WRONG_ENDINGS[locale]?.[OTHER[sex]];
    return (word, at, words) => (own.has(word) && !others.has(word)) || (at === words.length - 1 && ending?.test(word));
  };
  const wordsOf = (list = []) => list.flatMap((entry) => entry.split(" "));
  const marks = [only("female"), only("male")];
  // A Korean last name is the first syllable.
  const split = (name) => name.replace(/\p{Script=Hangul}/u, "$& ").split(" ");
  return fakes(type, count, { locale }).filter((name) => marks.every((isMark) => split(name).some(isMark)));
}

describe("names of one sex", () => {
  test.each(LOCALE_NAMES)("2,000 people and names in %s", { tags: "long" }, (locale) => {
    expect(faultsOfPeople(locale, 2000)).toEqual([]);
    expect([...mixedNames("name", locale, 2000), ...mixedNames("name_with_title", locale, 2000)]).toEqual([]);
  });

  test.each(["en", "az", "el", "es", "ja", "pl", "ru"])("some in %s", (locale) => {
    expect(faultsOfPeople(locale, 300)).toEqual([]);
    expect(mixedNames("name_with_title", locale, 300)).toEqual([]);
  });

  test("faker's own methods fit the sex too", () => {
    expect(mixedNames("person.fullName", "pl", 500)).toEqual([]);
    expect(fakes(["person.lastName", "female"], 200, { locale: "pl" }).join()).toMatch(/^(?!.*ski\b).*ska\b/);
  });

  test.each([
    ["it", /^(Sig|Dott)\. /, "male"],
    ["it", /^(Sig\.ra|Dott\.ssa) /, "female"],
    ["ro", /^Dra /, "female"],
    ["ro_MD", /^Dl /, "male"],
    ["lv", /^Biedrs /, "male"],
    ["ar", /^(دكتور|بروفيسور) /, "male"],
    ["dv", /^އަމީރާ /, "female"],
    ["tr", /^Bayan /, "female"],
    ["fa", /^آقای /, "male"],
  ])("in %s the title %s goes with a %s name", (locale, title, sex) => {
    const own = listsOf(locale).first_name[sex];
    const names = fakes("name_with_title", 400, { locale }).filter((name) => title.test(name));
    expect(names.length).toBeGreaterThan(20);
    expect(names.filter((name) => !own.some((first) => name.replace(title, "").startsWith(first)))).toEqual([]);
  });

  test.each([
    ["sk", /Júlia \S+[^á]$/, /Július/],
    ["ka_GE", /^(ბატონი ნინო|ქალბატონი გიორგი) /, /^ბატონი გიორგი /],
  ])("in %s no name is like %s", (locale, wrong, right) => {
    const names = fakes("name_with_title", 3000, { locale });
    expect([names.some((name) => wrong.test(name)), names.some((name) => right.test(name))]).toEqual([false, true]);
  });
});

describe("person", () => {
  test.each([
    ["fr", "Lefèvre|Lefebvre", "lefe"],
    ["ru", "Иванова", "ivanova"],
    ["el", "Παπαδοπούλου", "papadopoulou"],
    ["uk", "Глинський", "hlynskyi"],
    ["hy", "Հարությունյան", "harutyunyan"],
    ["ko", "김", "kim"],
    ["ko", "황", "hwang"],
    ["ja", "佐藤", "sato"],
    ["zh_CN", "王", "wang"],
    ["ar", "النجار", "alnajjar"],
  ])("in %s the user name of %s holds %s", (locale, lastName, latin) => {
    const family = fakes("person", 4000, { locale }).filter((person) => lastName.split("|").includes(person.lastName));
    expect(family.length).toBeGreaterThan(0);
    for (const { username } of family) expect(username).toContain(latin);
  });

  test.each(["2024-02-29", "2025-02-28", "2025-03-01", "2025-12-31"])(
    "every birthday of an age occurs on %s",
    (day) => {
      const people = fakes(["person", { minAge: 1, maxAge: 1 }], 6000, { now: `${day}T23:59:59Z` });
      const dates = Array.from({ length: 1500 }, (_, at) => new Date(Date.UTC(2022, 0, at)).toISOString().slice(0, 10));
      expect(new Set(people.map(({ birthDate }) => birthDate))).toEqual(
        new Set(dates.filter((date) => ageAt(day, date) === 1)),
      );
      expect(new Set(people.map(({ age }) => age))).toEqual(new Set([1]));
    },
  );

  test.each(ENGINES)("computed options give what literal ones give: %s", (engine) => {
    const schema = { fake: ["person", { sex: { var: "sex" }, minAge: { "+": [60, 5] }, locale: "de" }] };
    const people = compile({ variables: { sex: "male" }, schema }, { seed: 1, engine }).generateBatch(50);
    expect(people).toEqual(fakes(["person", { sex: "male", minAge: 65 }], 50, { locale: "de" }));
    expect(people.every(({ sex, age }) => sex === "male" && age >= 65)).toBe(true);
  });

  test.each([
    [{ minage: 3 }, "no option `minage`: did you mean `minAge`?"],
    [{ minage: { var: "age" } }, "did you mean `minAge`?"],
    [{ gender: "male" }, "It takes sex, minAge, maxAge, locale."],
    ["de", "an object of options"],
    [{ sex: "f" }, '"female" or "male"'],
    [{ maxAge: 12 }, "minAge (18) above its maxAge (12)"],
    [{ minAge: 1.5 }, "whole numbers from 0 to 150"],
  ])("%j is refused when the config is compiled", (options, message) => {
    const error = failure(() => compile({ schema: { fake: ["person", options] } }));
    expect(error).toMatchObject({ code: "FakeOperatorError", message: expect.stringContaining(message) });
  });

  const users = (options, row, count = 3) => ({
    "gen.repeat": [count, { "gen.let": [{ who: { fake: ["person", options] } }, row] }, { uniqueBy: ["login"] }],
  });
  const ROW = { login: { var: "who.username" }, born: { var: "who.birthDate" }, age: { var: "who.age" } };

  describe.each([[{}], [{ minAge: { "+": [20, 1] } }]])("its members are known, with the options %j", (options) => {
    test("to CSV", () => {
      const [heading] = written({ schema: { fake: ["person", options] } }, { format: "csv" }).split("\r\n");
      expect(heading).toBe("sex,firstName,lastName,name,username,email,birthDate,age");
    });

    test("to SQL", () => {
      const posts = { "gen.repeat": [2, { by: { "gen.ref": ["users.login"] } }] };
      const sql = written({ schema: { users: users(options, ROW), posts } }, { format: "sql", createTables: true });
      expect(sql).toMatch(/"login" TEXT UNIQUE,\s+"born" DATE,\s+"age" BIGINT/);
      expect(sql).toContain('REFERENCES "users" ("login")');
    });

    test("to references", () => {
      const people = { "gen.repeat": [5, { fake: ["person", options] }] };
      const made = evaluate({ people, to: { "gen.ref": ["people.email"] } });
      expect(made.people.map(({ email }) => email)).toContain(made.to);
      expect(failure(() => evaluate({ people, to: { "gen.ref": ["people.emial"] } })).message).toContain("email");
    });

    test("to the warning for a mistyped member", () => {
      const [{ message }] = check({ schema: users(options, { login: { var: "who.usernme" } }) });
      expect(message).toContain("did you mean `username`?");
    });
  });

  test("uniqueBy draws the whole person again", () => {
    const row = { login: { var: "who.username" }, last: { var: "who.lastName" } };
    const rows = evaluate(users({ locale: "en_NP" }, row, 5000));
    expect(new Set(rows.map(({ login }) => login)).size).toBe(5000);
    expect(rows.filter(({ login, last }) => !login.includes(last.toLowerCase()))).toEqual([]);
  });
});

test("the names of the added types mean nothing new to stored files", () => {
  const names = ["person", "strong_password", "decimal", "lognormal", "exponential", "poisson"];
  expect(check({ schema: names.flatMap((name) => [{ fake: name, note: 1 }, { make: name }]) })).toEqual([]);
  const fields = Object.fromEntries(names.map((name) => [name, `\${${name}}`]));
  expect(compile(jgd({ root: { fields } })).generate()).toEqual(fields);
});

test("a JGD placeholder reaches them with parentheses", () => {
  const fields = { who: '${person({"sex": "male"})}', text: "is ${person()}", price: "${decimal(2.5, 2.5)}" };
  const made = compile(jgd({ root: { fields } })).generate();
  expect(made).toMatchObject({ who: { sex: "male" }, text: expect.stringMatching(/^is \{"sex":/), price: 2.5 });
});

test.each([
  ["cy", "first_name", "[English]"],
  ["cy", "person.firstName", "[English]"],
  ["ja", "email", "[English]"],
  ["ru", "name_with_title", "[partly English]"],
  ["de", "name_with_title", undefined],
  ["af_ZA", "last_name", undefined],
  ["de", "uuid", undefined],
  ["de", "filesystem.mimeType", undefined],
  ["en", "first_name", undefined],
])("`fakelogic types` in %s marks %s with %s", (locale, type, mark) => {
  const lines = fakelogic(["types", type, "--locale", locale]).stdout.split("\n");
  const line = lines.find((text) => text.trim().split(/[ (]/)[0] === type);
  expect(/\[[\w ]*English\]/.exec(line.trim())?.[0]).toBe(mark);
});
