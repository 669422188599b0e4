import { defineNaming, spellingLetters } from "../naming.js";

export { faker } from "@faker-js/faker/locale/hy";

const spellLetters = spellingLetters(`ա=a, բ=b, գ=g, դ=d, ե=e, զ=z, է=e, ը=y, թ=t, ժ=zh, ի=i, լ=l, խ=kh, ծ=ts, կ=k, հ=h,
    ձ=dz, ղ=gh, ճ=ch, մ=m, յ=y, ն=n, շ=sh, ո=o, չ=ch, պ=p, ջ=j, ռ=r, ս=s, վ=v, տ=t, ր=r,
    ց=ts, ւ=v, փ=p, ք=k, օ=o, ֆ=f, և=ev`);

export const naming = defineNaming({
  spell: (name) => spellLetters(name.replace(/[Ոո]ւ/g, "u").replace(/^Ե/, "ye").replace(/^Ո/, "vo")),
});
