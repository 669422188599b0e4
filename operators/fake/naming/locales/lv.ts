import { defineNaming, inflecting } from "../naming.js";

export { faker } from "@faker-js/faker/locale/lv";

export const naming = defineNaming({
  inflections: { "person.prefix": inflecting({ female: [[/^Biedrs$/, "Biedre"]] }) },
});
