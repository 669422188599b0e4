import type { Json } from "../../../../operators/value/json.js";
import { cat, fake } from "../expressions.js";
import { faked } from "./fakes.js";
import type { DrawnText, NameRule } from "./rule.js";
import { options, patterned } from "./texts.js";

const PEOPLE = `user, person, customer, client, employee, staff, member, author, actor, contact, student, teacher,
  patient, doctor, owner, manager, reviewer, sender, recipient, guest, driver, player, profile, subscriber, admin,
  buyer, passenger, candidate, holder, director, composer, writer, instructor, attendee, applicant, lead,
  creator, assignee, inviter, invitee, signer, speaker, participant, volunteer, donor, committer, commenter, reporter,
  approver, requester, submitter, organizer, coach, vet, veterinarian, dentist, nurse`;
/** These mean a person only before `name`. */
const NAMED_PEOPLE = `billing, shipping, anchorperson, associatemember, ballplayer, benefactor, bloguser, chairperson,
  chiropractor, coauthor, contractor, copyrightholder, copywriter, freeholder, ghostwriter, homeowner, inpatient,
  landholder, landowner, layperson, leaseholder, nonmember, policyholder, schoolteacher, scriptwriter, shareholder,
  spokesperson, stakeholder, subcontractor, superuser, sysadmin, underwriter`;

const member = (name: string): Json => ({ var: `person.${name}` });
const bySex = (female: string, male: string): Json => ({ if: [{ "==": [member("sex"), "female"] }, female, male] });

const FULL_NAME = faked("name", member("name"));
const SEX: DrawnText = { value: member("sex"), shortest: 4, longest: 6, variety: 2 };
const SEX_LETTER: DrawnText = { value: bySex("F", "M"), shortest: 1, longest: 1, variety: 2 };
const SALUTATION: DrawnText = { value: bySex("Ms.", "Mr."), shortest: 3, longest: 3, variety: 2 };
const PRONOUNS: DrawnText = { value: bySex("she/her", "he/him"), shortest: 6, longest: 7, variety: 2 };
const PHONE: DrawnText = {
  ...faked("phone"),
  numbered: (number, most) => (most < 1e7 ? cat("+1555", { "str.pad": [number, 7, "0"] }) : undefined),
};
const JOB_TITLES = [
  faked("job.title"),
  options("Sales Manager, Support Agent, Engineer, Accountant, Designer, Analyst, Office Manager, Director"),
];

export const PEOPLE_RULES: readonly NameRule[] = [
  {
    names: "first_name, given_name, preferred_name, forename, fname",
    of: "person",
    text: [faked("first_name", member("firstName"))],
    alone: [faked("first_name")],
  },
  {
    names: "last_name, family_name, surname, lname",
    of: "person",
    text: [faked("last_name", member("lastName"))],
    alone: [faked("last_name")],
  },
  { names: "middle_name, middle_initial", text: [faked("first_name"), patterned("[A-Z]")], presence: 0.5 },
  {
    names: "user_name, username, login, login_name, handle, nickname, nick_name, screen_name",
    suffixes: "lower",
    except: { names: "last_login" },
    of: "person",
    text: [faked("username", member("username"))],
    alone: [faked("username")],
  },
  {
    names: "full_name, real_name",
    subjects: `${PEOPLE}, ${NAMED_PEOPLE}`,
    attributes: "name, display_name",
    except: { names: "user_name" },
    of: "person",
    text: [FULL_NAME],
    alone: [faked("name")],
  },
  {
    wholeNames: "name, display_name",
    beside: { wholeNames: "first_name, last_name, birth_date" },
    of: "person",
    text: [FULL_NAME],
  },
  {
    wholeNames: "display_name",
    beside: { wholeNames: "username, avatar_url, email" },
    of: "person",
    text: [FULL_NAME],
    priority: -1,
  },
  { names: "from_name, to_name", beside: { names: "subject, from_email, from_address" }, text: [faked("name")] },
  { names: "pronoun", of: "person", text: [PRONOUNS], alone: [options("she/her, he/him, they/them")] },
  { owners: "address", wholeNames: "name", text: [faked("name")] },
  { names: "maiden_name", text: [faked("last_name")], presence: 0.3 },
  { names: "twitter, github, instagram, facebook, linkedin, telegram, skype, discord", text: [faked("username")] },
  { names: "email_signature, message_signature", text: [options("Best regards, Kind regards, Thanks, All the best")] },
  { names: "blood_type, blood_group", text: [options("O+, A+, B+, AB+, O-, A-")] },
  { names: "education, degree", text: [options("High school, Bachelor's degree, Master's degree, Doctorate")] },
  { names: "employment_type", text: [options("full_time, part_time, contract, internship")], isVague: true },
  { names: "initials", text: [patterned("[A-HJ-PR-T]{2}")] },
  {
    names: "email, e_mail, mail",
    suffixes: "address",
    of: "person",
    text: [{ ...faked("email", member("email")), mailbox: member("username") }],
    alone: [{ ...faked("email"), mailbox: fake("username") }],
  },
  {
    names: "sex, gender",
    of: "person",
    text: [SEX, SEX_LETTER],
    alone: [options("female, male"), options("F, M")],
    number: [1, 2],
  },
  { names: "birth_date, birthday, birth_day, date_of_birth, dob", of: "person", moment: "birth" },
  { names: "born", suffixes: "on, at", of: "person", moment: "birth" },
  { wholeNames: "age", of: "person", number: [18, 80], member: member("age") },
  { names: "job, occupation, profession, designation", text: JOB_TITLES },
  // These titles are no salutations, even beside a last name.
  { subjects: "job", attributes: "title", text: JOB_TITLES, priority: 1 },
  { subjects: "employee, staff, contact", attributes: "title, position", text: JOB_TITLES, priority: 1 },
  { subjects: "user, member, speaker, profile, customer", attributes: "title, headline", text: JOB_TITLES },
  { names: "salutation, honorific, name_prefix", of: "person", text: [SALUTATION] },
  { wholeNames: "title", beside: { names: "last_name" }, of: "person", text: [SALUTATION] },
  { names: "suffix", beside: { names: "last_name" }, text: [options("Jr., Sr., II, PhD")], presence: 0.1 },
  { names: "marital_status", text: [options("single, married, divorced"), options("S, M")] },
  {
    names: "phone, telephone, tel, mobile, cell, fax, msisdn",
    suffixes: "number, no",
    text: [PHONE, patterned("[2-9]\\d{2}555\\d{4}", { variety: 1e6 })],
    number: [2_002_000_000, 9_899_999_999],
    isDigits: true,
  },
  {
    names: "dial_code, calling_code, phone_code, phone_country_code",
    text: [options("+1, +33, +44, +49, +61, +81, +91")],
    number: [1, 99],
    priority: 1,
  },
  { names: `${PEOPLE}, created_by, updated_by, modified_by`, text: [faked("name")] },
];
