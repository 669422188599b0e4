import { defineNaming, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/zh_TW";

export const naming = defineNaming({
  // Wade–Giles, as in passports. Most of faker's names for women are men's, and are left out.
  spell: spellingNames(`嘉懿=chiayi, 子涵=tzuhan, 子默=tzumo, 思淼=ssumiao, 懿軒=yihsuan, 煜祺=yuchi, 熠彤=yitung,
    燁華=yehhua, 瑾瑜=chinyu, 鈺軒=yuhsuan, 靖琪=chingchi, 風華=fenghua, 黎昕=lihsin,
    修傑=hsiuchieh, 偉宸=weichen, 偉祺=weichi, 偉誠=weicheng, 健柏=chienpo, 健雄=chienhsiung,
    博文=powen, 君浩=chunhao, 哲瀚=chehan, 天宇=tienyu, 子軒=tzuhsuan, 展鵬=chanpeng,
    建輝=chienhui, 弘文=hungwen, 志強=chihchiang, 思源=ssuyuan, 思遠=ssuyuan, 振家=chenchia,
    文博=wenpo, 文軒=wenhsuan, 明哲=mingche, 明杰=mingchieh, 明軒=minghsuan, 明輝=minghui,
    智輝=chihhui, 正豪=chenghao, 浩宇=haoyu, 浩然=haojan, 瑞霖=juilin, 皓軒=haohsuan,
    立誠=licheng, 紹輝=shaohui, 耀傑=yaochieh, 致遠=chihyuan, 鵬飛=pengfei, 丁=ting, 何=ho,
    侯=hou, 傅=fu, 劉=liu, 吳=wu, 呂=lu, 唐=tang, 姚=yao, 姜=chiang, 孫=sun, 宋=sung, 廖=liao,
    張=chang, 彭=peng, 徐=hsu, 戴=tai, 方=fang, 曹=tsao, 曾=tseng, 朱=chu, 李=lee, 杜=tu,
    林=lin, 梁=liang, 楊=yang, 江=chiang, 汪=wang, 沈=shen, 洪=hung, 潘=pan, 王=wang, 田=tien,
    白=pai, 盧=lu, 石=shih, 程=cheng, 羅=lo, 胡=hu, 葉=yeh, 董=tung, 蔡=tsai, 蔣=chiang,
    蕭=hsiao, 薛=hsueh, 蘇=su, 袁=yuan, 許=hsu, 謝=hsieh, 賴=lai, 趙=chao, 邱=chiu, 郭=kuo,
    鄧=teng, 鄭=cheng, 金=chin, 陳=chen, 馬=ma, 馮=feng, 高=kao, 魏=wei, 黃=huang`),
});
