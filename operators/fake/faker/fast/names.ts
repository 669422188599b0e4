import type { Faker } from "@faker-js/faker";
import type { Sex } from "../../naming/naming.js";
import { patternFiller } from "./patterns.js";

interface Named {
  readonly sex?: Sex | "generic";
  readonly firstName?: string;
  readonly lastName?: string;
}

const SEXES = ["female", "male"] as const;
const SEPARATORS = [".", "_"];
/** Text that faker's many clean-ups would leave as it is. */
const CLEAN = /^[\w-]{1,24}(\.[\w-]{1,24})?$/;

const givesName = ({ firstName, lastName }: Named): boolean => (firstName ?? lastName) !== undefined;

/** Full names, user names and email addresses, which faker takes through a row of regular expressions. */
export function speedUpNames(faker: Faker): void {
  const { helpers, internet, number, person } = faker;
  const { fullName } = person;
  const { username, email } = Object.getPrototypeOf(internet) as typeof internet;

  // faker draws a prefix, a middle name and a suffix in that order, which is also their order in each pattern.
  const fillName = patternFiller<Named>((name) => {
    const part = name.split(".")[1] as "firstName" | "middleName" | "lastName" | "prefix" | "suffix";
    return part === "firstName" || part === "lastName" ? (named) => named[part] : ({ sex }) => person[part](sex);
  });

  person.fullName = (options = {}) => {
    if (givesName(options)) return fullName(options);
    const { sex = helpers.arrayElement(SEXES) } = options;
    const named = { sex, firstName: person.firstName(sex), lastName: person.lastName(sex) };
    return fillName(helpers.weightedArrayElement(faker.definitions.person.name), named);
  };

  internet.username = (options = {}) => {
    if (givesName(options)) return username.call(internet, options);
    const first = person.firstName();
    const last = person.lastName();
    const separator = helpers.arrayElement(SEPARATORS);
    const digits = number.int(99);
    const form = number.int(2);
    const name = first + (form < 2 ? separator + last : "") + (form === 1 ? "" : digits);
    if (CLEAN.test(name)) return name;
    // faker cleans the name, in an instance where it is the only outcome.
    const settled = { helpers: { arrayElement: () => () => name }, number: { int: () => 0 } };
    return username.call({ faker: settled }, { firstName: "", lastName: "" });
  };

  internet.email = (options = {}) => {
    if (options.allowSpecialCharacters) return email.call(internet, options);
    const { provider = helpers.arrayElement(faker.definitions.internet.free_email) } = options;
    const name = internet.username(options);
    return CLEAN.test(name) ? `${name}@${provider}` : email.call({ username: () => name }, { provider });
  };
}
