import { addMonths, createMoment, DAY, EARLIEST, setMoment } from "../../date/calendar.js";
import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";
import { describe } from "../../value/describe.js";
import { isCount, type Json, type JsonObject } from "../../value/json.js";
import { badArgument, type BindContext, type FakeType } from "../definition.js";
import { getLocale } from "../locale/locale.js";
import type { Sampler } from "../sampler.js";
import { type NameTable, nameTables } from "./tables.js";

const RESULT = {
  type: "any",
  members: {
    sex: "text",
    firstName: "text",
    lastName: "text",
    name: "text",
    username: "text",
    email: "text",
    birthDate: "date",
    age: "integer",
  },
} as const;

const OLDEST = 150;
const DOMAINS = ["@example.com", "@example.net", "@example.org"];
const TWO_DIGITS = Array.from({ length: 100 }, (_, at) => String(at).padStart(2, "0"));

function drawStem(stream: Stream, first: string, last: string): string {
  const form = stream.below(8);
  if (form < 4) return `${first}.${last}`;
  if (form === 4) return `${first}_${last}`;
  if (form === 5) return first + last;
  return form === 6 ? `${last}.${first}` : first[0] + last;
}

/** The long numbers give even the locale with the fewest names tens of millions of user names. */
function drawEnding(stream: Stream, birthYear: number): string | number {
  const form = stream.below(8);
  if (form < 2) return "";
  if (form === 2) return TWO_DIGITS[birthYear % 100];
  return stream.between(1, form < 5 ? 99 : 9999);
}

function readAge(age: Json, context: BindContext): number {
  if (isCount(age) && age <= OLDEST) return age;
  throw badArgument(context, `takes ages that are whole numbers from 0 to ${OLDEST}, not ${describe(age)}`);
}

/** The first and the last day of birth, counted from 1970, that give such an age at `now`. */
function readBirthDays({ minAge = 18, maxAge = 80 }: JsonObject, context: BindContext): [number, number] {
  const [min, max] = [readAge(minAge, context), readAge(maxAge, context)];
  if (min > max) throw badArgument(context, `has its minAge (${min}) above its maxAge (${max}). Set both`);
  const yearsAgo = (years: number): number => Math.floor(addMonths(context.now, -12 * years) / DAY);
  const first = yearsAgo(max + 1) + 1;
  if (first * DAY < EARLIEST) throw badArgument(context, "would be born before the year 0. Use a later `now`");
  return [first, yearsAgo(min)];
}

function readTables({ sex, locale }: JsonObject, context: BindContext): NameTable[] {
  const tables = nameTables(locale === undefined ? context.locale : getLocale(locale));
  const fitting = tables.filter((table) => sex === undefined || sex === table.sex);
  if (fitting.length > 0) return fitting;
  throw badArgument(context, `takes the sex "female" or "male", not ${describe(sex)}`);
}

function bindPerson([options = {}]: readonly Json[], context: BindContext): Sampler {
  const tables = readTables(options as JsonObject, context);
  const [firstDay, lastDay] = readBirthDays(options as JsonObject, context);
  const [today, birth] = [createMoment(), createMoment()];
  setMoment(today, context.now);
  return {
    ...RESULT,
    cost: 9,
    sample(run) {
      const { stream } = run;
      // Drawn first and from a fixed number of words, so that other ages leave the name as it is.
      setMoment(birth, (firstDay + Math.floor(stream.fraction() * (lastDay - firstDay + 1))) * DAY);
      const { year, month, day } = birth;
      const { sex, firstNames, lastNames, joints, isLastNameFirst, space } = pick(stream, tables);
      const first = pick(stream, firstNames);
      const last = pick(stream, lastNames);
      const joint = pick(stream, joints);
      const second = joint === undefined ? last : pick(stream, lastNames);
      const lastName = second === last ? last.text : `${last.text}${joint}${second.text}`;
      const name = isLastNameFirst ? lastName + space + first.text : first.text + space + lastName;
      const username = drawStem(stream, first.latin, last.latin) + drawEnding(stream, year);
      // About what the members and their keys hold.
      run.spendCharacters(2 * (name.length + username.length) + 80);
      return {
        sex,
        firstName: first.text,
        lastName,
        name,
        username,
        email: username + pick(stream, DOMAINS),
        birthDate: `${TWO_DIGITS[(year / 100) | 0]}${TWO_DIGITS[year % 100]}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`,
        age: today.year - year - Number(today.month * 32 + today.day < month * 32 + day),
      };
    },
  };
}

export const PERSON: FakeType = {
  names: ["person"],
  description: "A person whose sex, names, user name, e-mail address, birth date and age agree.",
  parameters: [{ name: "{sex, minAge, maxAge, locale}" }],
  options: ["sex", "minAge", "maxAge", "locale"],
  isAdded: true,
  result: RESULT,
  bind: bindPerson,
};
