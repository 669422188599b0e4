import { defineNaming, inflecting } from "../naming.js";

export { faker } from "@faker-js/faker/locale/pl";

export const naming = defineNaming({
  inflections: {
    "person.last_name.generic": inflecting({
      female: [
        [/(sk|ck|dzk)i$/, "$1a"],
        [/^(Cich|Górn|Konieczn|Szczęsn|Woln)y$/, "$1a"],
      ],
      male: [[/^(Konieczn|Szczęsn)a$/, "$1y"]],
    }),
  },
});
