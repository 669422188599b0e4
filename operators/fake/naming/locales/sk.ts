import { defineNaming, inflecting } from "../naming.js";

export { faker } from "@faker-js/faker/locale/sk";

export const naming = defineNaming({
  inflections: { "person.first_name": inflecting({ male: [[/^Júlia$/, "Július"]] }) },
});
