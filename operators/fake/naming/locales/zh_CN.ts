import { defineNaming, spellingLetters } from "../naming.js";

export { faker } from "@faker-js/faker/locale/zh_CN";

export const naming = defineNaming({
  spell: spellingLetters(`一=yi, 诺=nuo, 万=wan, 佳=jia, 丹=dan, 丽=li, 芬=fen, 芳=fang, 萍=ping, 琪=qi, 依=yi, 倩=qian,
    兰=lan, 英=ying, 凤=feng, 国=guo, 华=hua, 珍=zhen, 琴=qin, 秀=xiu, 荣=rong, 香=xiang, 天=tian,
    娇=jiao, 娜=na, 娟=juan, 婷=ting, 方=fang, 子=zi, 欣=xin, 安=an, 开=kai, 慧=hui, 思=si, 悦=yue,
    敏=min, 晨=chen, 阳=yang, 桂=gui, 梓=zi, 妍=yan, 涵=han, 玥=yue, 萱=xuan, 馨=xin, 怡=yi, 洁=jie,
    海=hai, 燕=yan, 玉=yu, 梅=mei, 玲=ling, 紫=zi, 林=lin, 红=hong, 美=mei, 艳=yan, 艺=yi, 若=ruo,
    汐=xi, 诗=shi, 雨=yu, 语=yu, 桐=tong, 雅=ya, 鑫=xin, 雪=xue, 雯=wen, 静=jing, 霞=xia, 颖=ying,
    君=jun, 羽=yu, 中=zhong, 义=yi, 轩=xuan, 伟=wei, 俊=jun, 凯=kai, 杰=jie, 熙=xi, 军=jun, 刚=gang,
    勇=yong, 哲=zhe, 新=xin, 平=ping, 强=qiang, 栋=dong, 良=liang, 辉=hui, 奕=yi, 泽=ze, 辰=chen,
    豪=hao, 宇=yu, 航=hang, 家=jia, 明=ming, 帅=shuai, 建=jian, 志=zhi, 成=cheng, 振=zhen, 东=dong,
    文=wen, 昊=hao, 韬=tao, 斌=bin, 智=zhi, 浩=hao, 睿=rui, 诚=cheng, 民=min, 沐=mu, 宸=chen,
    治=zhi, 涛=tao, 波=bo, 然=ran, 磊=lei, 立=li, 超=chao, 鹏=peng, 丁=ding, 严=yan, 乔=qiao, 于=yu,
    付=fu, 任=ren, 伍=wu, 何=he, 余=yu, 侯=hou, 俞=yu, 倪=ni, 傅=fu, 关=guan, 冯=feng, 刘=liu,
    包=bao, 卢=lu, 史=shi, 叶=ye, 向=xiang, 吕=lyu, 吴=wu, 周=zhou, 唐=tang, 夏=xia, 姚=yao,
    姜=jiang, 孔=kong, 孙=sun, 孟=meng, 宋=song, 尹=yin, 崔=cui, 常=chang, 庄=zhuang, 康=kang,
    廖=liao, 张=zhang, 彭=peng, 徐=xu, 戴=dai, 施=shi, 易=yi, 曹=cao, 曾=zeng, 朱=zhu, 李=li, 杜=du,
    杨=yang, 柳=liu, 梁=liang, 欧=ou, 武=wu, 段=duan, 毛=mao, 江=jiang, 汤=tang, 汪=wang, 沈=shen,
    洪=hong, 温=wen, 潘=pan, 熊=xiong, 牛=niu, 王=wang, 田=tian, 白=bai, 石=shi, 秦=qin, 程=cheng,
    章=zhang, 罗=luo, 肖=xiao, 胡=hu, 苏=su, 范=fan, 莫=mo, 葛=ge, 董=dong, 蒋=jiang, 蔡=cai,
    薛=xue, 袁=yuan, 许=xu, 谢=xie, 谭=tan, 贺=he, 贾=jia, 赖=lai, 赵=zhao, 邓=deng, 邱=qiu,
    邵=shao, 邹=zou, 郑=zheng, 郝=hao, 郭=guo, 金=jin, 钟=zhong, 钱=qian, 陆=lu, 陈=chen, 陶=tao,
    雷=lei, 韦=wei, 韩=han, 顾=gu, 马=ma, 高=gao, 魏=wei, 黄=huang, 黎=li, 齐=qi, 龙=long, 龚=gong`),
});
