import { defineNaming, inflecting, replacing } from "../naming.js";

export { faker } from "@faker-js/faker/locale/el";

export const naming = defineNaming({
  // A woman's last name is the genitive of a man's.
  inflections: {
    "person.last_name.generic": inflecting({
      female: [
        [/όπουλος$/, "οπούλου"],
        [/([ίΐά]δ)ης$/, "$1ου"],
        [/ος$/, "ου"],
        [/ός$/, "ού"],
        [/([αάηήύ])ς(?=-|$)/g, "$1"],
      ],
      male: [
        [/οπούλου$/, "όπουλος"],
        [/ίδου$/, "ίδης"],
        [/^Γερμανού$/, "Γερμανός"],
        [/[ηή]$/, "$&ς"],
      ],
    }),
  },
  spell: replacing(
    [/ο[υύ]/gi, "ou"],
    [/([αε])[υύ](?=[θκξπστφχψ])/gi, "$1f"],
    [/([αε])[υύ]/gi, "$1v"],
    [/^Μπ/, "b"],
    [/^Γκ/, "g"],
    [/γγ/g, "ng"],
  ),
});
