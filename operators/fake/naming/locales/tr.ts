import { faker } from "@faker-js/faker/locale/tr";
import { defineNaming } from "../naming.js";

export { faker };

export const naming = defineNaming({
  firstNames: faker.definitions.person.first_name,
});
