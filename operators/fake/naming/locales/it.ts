import { defineNaming, inflecting } from "../naming.js";

export { faker } from "@faker-js/faker/locale/it";

export const naming = defineNaming({
  inflections: {
    "person.prefix": inflecting({
      female: [
        [/^Sig\.$/, "Sig.ra"],
        [/^Dott\.$/, "Dott.ssa"],
      ],
    }),
  },
});
