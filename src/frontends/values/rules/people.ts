import type { Json } from "../../../../operators/value/json.js";
import { cat, fake } from "../expressions.js";
import { type DrawnText, options, patterned, prose, type Rule, whole } from "./rule.js";

const PEOPLE =
  `user|person|customer|client|employee|staff|member|author|actor|contact|student|teacher|patient|doctor|owner|
manager|reviewer|sender|recipient|guest|driver|player|profile|subscriber|admin|buyer|passenger|candidate|holder|director|
composer|writer|instructor|attendee|applicant|lead`.replaceAll("\n", "");

const member = (name: string): Json => ({ var: `person.${name}` });
const bySex = (female: string, male: string): Json => ({ if: [{ "==": [member("sex"), "female"] }, female, male] });

const firstName = (value: Json): DrawnText => prose(value, 1, 25, 20, 4);
const lastName = (value: Json): DrawnText => prose(value, 1, 40, 10, 4);
const fullName = (value: Json): DrawnText => prose(value, 2, 64, 300);
const username = (value: Json): DrawnText => ({ ...prose(value, 2, 50, 100_000, 8), separator: "_" });
const email = (value: Json, mailbox: Json): DrawnText => ({
  ...username(value),
  shortest: 14,
  longest: 62,
  cutTo: 18,
  mailbox,
});

const PHONE: DrawnText = {
  ...whole(fake("phone"), 8, 16, 100_000),
  numbered: (number, most) => (most < 1e7 ? cat("+1555", { "str.pad": [number, 7, "0"] }) : undefined),
};
const JOB_TITLES = [
  prose(fake("job.title"), 3, 80, 300, 45),
  options("Sales Manager, Support Agent, Engineer, Accountant, Designer, Analyst, Office Manager, Director"),
];

export const PEOPLE_RULES: readonly Rule[] = [
  {
    names: "first_name|given_name|forename|fname",
    of: "person",
    text: [firstName(member("firstName"))],
    alone: [firstName(fake("first_name"))],
  },
  {
    names: "last_name|family_name|surname|lname",
    of: "person",
    text: [lastName(member("lastName"))],
    alone: [lastName(fake("last_name"))],
  },
  {
    names: "middle_name|middle_initial",
    text: [firstName(fake("first_name")), patterned("[A-Z]", 1, 1, 26)],
    presence: 0.5,
  },
  {
    names: "user_name|username|(?<!last_)login|login_name|handle|nickname|nick_name|screen_name",
    of: "person",
    text: [username(member("username"))],
    alone: [username(fake("username"))],
  },
  {
    names: `full_name|real_name|(?<=(${PEOPLE}|billing|shipping) )(display_)?name`,
    of: "person",
    text: [fullName(member("name"))],
    alone: [fullName(fake("name"))],
  },
  {
    names: ":(display_)?name",
    beside: ":first_name|:last_name|:birth_date",
    of: "person",
    text: [fullName(member("name"))],
  },
  {
    names: "(email|e_mail|mail)(_address)?",
    of: "person",
    text: [email(member("email"), member("username"))],
    alone: [email(fake("email"), fake("username"))],
  },
  {
    names: "sex|gender",
    of: "person",
    text: [whole(member("sex"), 4, 6, 2), whole(bySex("F", "M"), 1, 1, 2)],
    alone: [options("female, male"), options("F, M")],
    number: [1, 2],
  },
  { names: "birth_date|birthday|birth_day|date_of_birth|dob|born(_on|_at)?", of: "person", moment: "birth" },
  { names: ":age", of: "person", number: [18, 80], member: member("age") },
  { names: "job title|job|occupation|profession|(employee|staff|contact) (title|position)", text: JOB_TITLES },
  { names: "salutation|honorific|name_prefix", of: "person", text: [whole(bySex("Ms.", "Mr."), 3, 3, 2)] },
  { names: ":title", beside: "last_name", of: "person", text: [whole(bySex("Ms.", "Mr."), 3, 3, 2)] },
  { names: "suffix", beside: "last_name", text: [options("Jr., Sr., II, PhD")], presence: 0.1 },
  { names: "marital_status", text: [options("single, married, divorced"), options("S, M")] },
  {
    names: "(phone|telephone|tel|mobile|cell|fax|msisdn)(_number|_no)?",
    text: [PHONE, patterned("[2-9]\\d{2}555\\d{4}", 10, 10, 1e6)],
    number: [2_002_000_000, 9_899_999_999],
    isDigits: true,
  },
  { names: `${PEOPLE}|(created|updated|modified)_by`, text: [fullName(fake("name"))] },
];
