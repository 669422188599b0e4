import { defineNaming, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/ko";

const INITIALS = "g,kk,n,d,tt,r,m,b,pp,s,ss,,j,jj,ch,k,t,p,h".split(",");
const VOWELS = "a,ae,ya,yae,eo,e,yeo,ye,o,wa,wae,oe,yo,u,wo,we,wi,yu,eu,ui,i".split(",");
const FINALS = ",k,k,k,n,n,n,t,l,k,m,l,l,l,p,l,m,p,p,t,t,ng,t,t,k,t,p,t".split(",");
const FIRST_SYLLABLE = 0xac00;

/** The Revised Romanization. Unicode orders the syllables by their initial, vowel and final. */
function spellSyllable(syllable: string): string {
  const at = syllable.charCodeAt(0) - FIRST_SYLLABLE;
  if (at < 0) return syllable;
  const open = Math.floor(at / FINALS.length);
  return INITIALS[Math.floor(open / VOWELS.length)] + VOWELS[open % VOWELS.length] + FINALS[at % FINALS.length];
}

/** Families keep older spellings. */
const spellLastName = spellingNames(`김=kim, 이=lee, 박=park, 최=choi, 정=jung, 강=kang, 조=cho, 윤=yoon, 임=lim,
    오=oh, 신=shin, 권=kwon, 안=ahn, 고=ko, 문=moon, 유=yoo, 노=noh, 곽=kwak,
    구=koo, 우=woo, 성=sung, 심=shim`);

export const naming = defineNaming({
  spell: (name) => [...spellLastName(name)].map(spellSyllable).join(""),
});
