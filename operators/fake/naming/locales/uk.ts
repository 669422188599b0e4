import { defineNaming, replacing } from "../naming.js";

export { faker } from "@faker-js/faker/locale/uk";

export const naming = defineNaming({
  spell: replacing([/г/gi, "h"], [/и/gi, "y"], [/(?<=.)я/g, "ia"], [/(?<=.)ю/g, "iu"], [/(?<=.)є/g, "ie"]),
});
