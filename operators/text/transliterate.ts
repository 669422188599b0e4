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
