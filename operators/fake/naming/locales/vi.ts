import { defineNaming } from "../naming.js";

export { faker } from "@faker-js/faker/locale/vi";

export const naming = defineNaming({ isLastNameFirst: true });
