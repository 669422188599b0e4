import { choice, table, type Text } from "../../text/text.js";
import { type FakeType, textType } from "../definition.js";
import { definition, ENGLISH, type Locale } from "../locale/locale.js";
import { expanded, fromPatterns, listed } from "../locale/patterns.js";
import { PERSON } from "../naming/person.js";

const TITLE = "{{person.prefix}}";
const SUFFIX = "{{person.suffix}}";

/** A title shows the sex, so the first name must show no other. */
function withSexedFirstNames(locale: Locale): Locale {
  const { female, male } = locale.naming?.firstNames ?? {};
  if (!female) return locale;
  const person = { ...locale.definitions.person, first_name: { female, male } };
  return { ...locale, definitions: { ...locale.definitions, person } as Locale["definitions"] };
}

/** The locale's patterns for a full name, with or without a title. All parts of one name agree in sex. */
function fullName(locale: Locale, hasTitle: boolean): Text {
  const all = definition(locale, "person.name") as { value: string; weight: number }[];
  const fitting = all.filter(({ value }) => value.includes(TITLE) === hasTitle && !value.includes(SUFFIX));
  const adapted = all.map(({ value, weight }) => {
    const bare = value
      .replace(TITLE, "")
      .replace(SUFFIX, "")
      .replace(/^[ ,]+|[ ,]+$/g, "");
    return { value: hasTitle ? `${TITLE} ${bare}` : bare, weight };
  });
  const patterns = fitting.length > 0 ? fitting : adapted;
  return choice([fromPatterns(locale, patterns, "female"), fromPatterns(locale, patterns, "male")]);
}

const seniority = (): Text =>
  table(["Junior", "Associate", "Mid-level", "Senior", "Staff", "Lead", "Principal", "Chief"]);
const jobPosition = listed("person.job_type");

const PROFESSIONS = `Accountant, Actor, Actuary, Architect, Archivist, Baker, Barber, Biologist, Bookkeeper, Bricklayer,
  Bus Driver, Butcher, Carpenter, Chef, Chemist, Civil Engineer, Data Analyst, Dentist, Dietitian, Economist, Editor,
  Electrician, Estate Agent, Farmer, Firefighter, Florist, Gardener, Geologist, Graphic Designer, Historian, Interpreter,
  Jeweller, Journalist, Judge, Lawyer, Librarian, Locksmith, Mechanic, Midwife, Musician, Nurse, Optician, Painter,
  Paramedic, Pharmacist, Photographer, Physician, Physiotherapist, Pilot, Plumber, Police Officer, Professor,
  Psychologist, Receptionist, Roofer, Sailor, Social Worker, Software Developer, Statistician, Surgeon, Surveyor, Tailor,
  Teacher, Translator, Veterinarian, Waiter, Welder, Writer`.split(/,\s+/);

/** faker has no professions. Its positions stand in where a locale has its own. */
function profession(locale: Locale): Text {
  // By value, since the locale may come with another copy of the English data.
  const [own, english] = [locale, ENGLISH].map((each) => String(definition(each, "person.job_type")));
  return own === english ? table(PROFESSIONS) : jobPosition(locale);
}

export const PEOPLE_TYPES: readonly FakeType[] = [
  PERSON,
  textType("name full_name name.name", "A first and a last name, in the locale's order.", (locale) =>
    fullName(locale, false),
  ),
  textType("first_name name.firstName", "A first name.", listed("person.first_name")),
  textType("last_name name.lastName", "A last name.", expanded("person.last_name_pattern")),
  textType("name_with_title name.nameWithTitle", "A full name with a title.", (locale) =>
    fullName(withSexedFirstNames(locale), true),
  ),
  textType("title name.title", "A title that goes before a name.", listed("person.prefix")),
  textType("suffix name.suffix", "A suffix that follows a name.", listed("person.suffix")),
  textType("phone_number phone_number.phoneNumber", "A phone number.", expanded("phone_number.format.human")),
  textType("cell_number phone_number.cellNumber", "A mobile phone number.", expanded("phone_number.format.mobile")),
  textType("profession company.profession", "A line of work.", profession),
  textType("job.seniority", "A level of seniority, in English.", seniority),
  textType("job.field", "A field of work.", listed("person.job_area")),
  textType("job.position", "A position.", jobPosition),
  textType("job.title", "A job title.", expanded("person.job_title_pattern")),
];
