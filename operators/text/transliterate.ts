function spellings(letters: string, latin: string): [string, string][] {
  return latin.split(",").map((spelling, index) => [letters[index], spelling]);
}

/** Lower-case letters that do not decompose into a Latin letter and an accent. */
const SPELLINGS = new Map([
  ...spellings("ßæœøđðþłıħŋəɗɓƴ", "ss,ae,oe,o,d,d,th,l,i,h,ng,e,d,b,y"),
  ...spellings(
    "абвгдежзиклмнопрстуфхцчшщъыьэюя",
    "a,b,v,g,d,e,zh,z,i,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya",
  ),
  ...spellings("єіґјљњџѕђћөү", "ye,i,g,j,lj,nj,dz,dz,dj,c,o,u"),
  ...spellings("αβγδεζηθικλμνξοπρσςτυφχψω", "a,v,g,d,e,z,i,th,i,k,l,m,n,x,o,p,r,s,s,t,y,f,ch,ps,o"),
]);

/** Lower-case text without accents, with Cyrillic and Greek in Latin letters. Other scripts stay as they are. */
export function transliterate(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’ʻʼ‘]/gu, "")
    .replace(/[^\0-\x7f]/g, (letter) => SPELLINGS.get(letter) ?? letter);
}

/** Of transliterated text. A letter with no Latin spelling becomes its code point in base 36, so that no name gives an empty slug. */
export function slugOfLatin(latin: string): string {
  return latin
    .replace(/(?![a-z0-9])[\p{L}\p{N}]/gu, (letter) => (letter.codePointAt(0) as number).toString(36))
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
}

/** Equal for texts that a database's usual collations take for equal. Some of them take ß for s, and all emoji for one. */
export function collated(text: string): string {
  return transliterate(text)
    .replaceAll("ss", "s")
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60))
    .replace(/[^\0-\uffff]/gu, "\ufffd")
    .trimEnd();
}

/** The characters that each of these character sets lacks. */
export const LACKING_IN = { ascii: /[^\0-\x7f]/gu, latin1: /[^\0-\x7f\xa0-\xff]/gu, bmp: /[^\0-\uffff]/gu };

export type CharacterSet = keyof typeof LACKING_IN;

/** Each character that the set lacks becomes one that it has, so that a limit on the length still holds. */
export function restricted(text: string, set: CharacterSet): string {
  return text.replace(LACKING_IN[set], (character) => {
    if (set === "bmp" && /\p{Emoji}/u.test(character)) return "☺";
    const [latin = "?"] = character === "’" ? ["'"] : (/[ -~]/.exec(transliterate(character)) ?? []);
    return character === character.toLowerCase() ? latin : latin.toUpperCase();
  });
}
