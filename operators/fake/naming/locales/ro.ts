import { defineNaming, inflecting } from "../naming.js";

export { faker } from "@faker-js/faker/locale/ro";

export const naming = defineNaming({
  inflections: { "person.prefix": inflecting({ male: [[/^Dra$/, "Dl"]] }) },
});
