import { addMonths, createMoment, DAY, EARLIEST, setMoment } from "../../date/calendar.js";
import { capture } from "../../text/capture.js";
import { describe } from "../../value/describe.js";
import { isCount, type Json, type JsonObject } from "../../value/json.js";
import { badArgument, type BindContext, type FakeType } from "../definition.js";
import { getLocale } from "../locale/locale.js";
import type { Sampler } from "../sampler.js";
import { PersonDraft } from "./draft.js";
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

function personOf(draft: PersonDraft): Record<Exclude<keyof typeof RESULT.members, "age">, string> & { age: number } {
  return {
    sex: capture((of, sink) => of.sex(sink), draft),
    firstName: capture((of, sink) => of.firstName(sink), draft),
    lastName: capture((of, sink) => of.lastName(sink), draft),
    name: capture((of, sink) => of.name(sink), draft),
    username: capture((of, sink) => of.username(sink), draft),
    email: capture((of, sink) => of.email(sink), draft),
    birthDate: capture((of, sink) => of.birthDate(sink), draft),
    age: draft.age,
  };
}

function bindPerson([options = {}]: readonly Json[], context: BindContext): Sampler {
  const tables = readTables(options as JsonObject, context);
  const today = createMoment();
  setMoment(today, context.now);
  const draft = new PersonDraft(tables, readBirthDays(options as JsonObject, context), today);
  return {
    ...RESULT,
    cost: 9,
    draft: () => draft,
    sample(run) {
      draft.draw(run);
      const person = personOf(draft);
      run.spendCharacters(2 * (person.name.length + person.username.length));
      return person;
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
