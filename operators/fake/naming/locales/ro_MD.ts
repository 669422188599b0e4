import { faker } from "@faker-js/faker/locale/ro_MD";
import { defineNaming, inflecting } from "../naming.js";

export { faker };

export const naming = defineNaming({
  inflections: { "person.prefix": inflecting({ male: [[/^Dra$/, "Dl"]] }) },
  firstNames: faker.definitions.person.first_name,
});
