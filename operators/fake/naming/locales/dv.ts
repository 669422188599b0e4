import { defineNaming, inflecting, spellingLetters } from "../naming.js";

export { faker } from "@faker-js/faker/locale/dv";

export const naming = defineNaming({
  inflections: { "person.prefix": inflecting({ female: [[/^އަމީރު$/, "އަމީރާ"]], male: [[/^އަމީރާ$/, "އަމީރު"]] }) },
  spell: spellingLetters(`ހ=h, ށ=sh, ނ=n, ރ=r, ބ=b, ޅ=lh, ކ=k, އ=, ވ=v, މ=m, ފ=f, ދ=dh, ތ=th, ލ=l, ގ=g, ޏ=gn,
    ސ=s, ޑ=d, ޒ=z, ޓ=t, ޔ=y, ޕ=p, ޖ=j, ޗ=ch, ޘ=th, ޙ=h, ޚ=kh, ޛ=z, ޜ=z, ޝ=sh, ޞ=s, ޟ=d,
    ޠ=t, ޡ=z, ޢ=, ޣ=gh, ޤ=q, ޥ=w, \u07a6=a, \u07a7=aa, \u07a8=i, \u07a9=ee, \u07aa=u, \u07ab=oo, \u07ac=e, \u07ad=ey, \u07ae=o, \u07af=oa,
    \u07b0=`),
});
