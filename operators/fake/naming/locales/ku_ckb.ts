import { defineNaming, replacing, spellingLetters } from "../naming.js";

export { faker } from "@faker-js/faker/locale/ku_ckb";

// Two letters are a consonant beside a vowel, and else a vowel.
const spellVowels = replacing(
  [/ه\u200c|ە/g, "e"],
  [/\u200c/g, ""],
  [/وو/g, "u"],
  [/(?<=^|[eاێۆ])و|و(?=[eاێۆی])/g, "w"],
  [/(?<=^|[euاێۆو])ی|ی(?=[eاێۆ])/g, "y"],
);

const spellLetters = spellingLetters(`ئ=, ا=a, ب=b, پ=p, ت=t, ج=j, چ=ch, ح=h, خ=kh, د=d, ر=r, ڕ=r, ز=z, ژ=zh, س=s, ش=sh,
    ع=, غ=gh, ف=f, ڤ=v, ق=q, ك=k, ک=k, گ=g, ل=l, ڵ=l, م=m, ن=n, ه=h, ھ=h, و=u, ۆ=o, ی=i,
    ێ=e`);

export const naming = defineNaming({
  spell: (name) => spellLetters(spellVowels(name)),
});
