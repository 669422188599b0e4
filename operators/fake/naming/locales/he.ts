import { defineNaming, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/he";

export const naming = defineNaming({
  spell: spellingNames(`אביטל=avital, אדל=adel, אודליה=odelia, אורלי=orly, איילה=ayala, אילנית=ilanit,
    אלינור=elinor, אמונה=emuna, אנה=anna, אריאלה=ariela, גאיה=gaia, גילת=gilat, גלית=galit,
    דורין=dorin, דינה=dina, דניאלה=daniela, דקלה=dikla, הדסה=hadassah, ורד=vered, חנה=hana,
    יהודית=yehudit, יוליה=yulia, יעל=yael, יפה=yafa, כרמית=carmit, ליאת=liat, ליה=lia,
    ליטל=lital, לילך=lilach, מוריה=moria, מיכאלה=michaela, מלכה=malka, נגה=noga, נופר=nofar,
    נעמה=naama, סיגלית=sigalit, ספיר=sapir, עינב=einav, עלמה=alma, עפרה=ofra, רוית=ravit,
    רונית=ronit, רעות=reut, שירה=shira, שרה=sara, תלמה=talma, אביאל=aviel, אבינועם=avinoam,
    אברהם=avraham, אדם=adam, אוהד=ohad, אלדד=eldad, אליאור=elior, אלכסנדר=alexander,
    אמנון=amnon, אפרים=efraim, ארנון=arnon, בנימין=binyamin, ברוך=baruch, גד=gad, דוד=david,
    דני=dani, הראל=harel, חנוך=hanoch, יאיר=yair, יהודה=yehuda, יהושע=yehoshua, יוגב=yogev,
    יוסף=yosef, יחזקאל=yehezkel, יעקב=yaakov, יקיר=yakir, ישי=yishai, כפיר=kfir, לוי=levi,
    מאיר=meir, מנשה=menashe, מתן=matan, ניר=nir, נפתלי=naftali, נתנאל=netanel, עודד=oded,
    עומרי=omri, עידן=idan, עמוס=amos, ערן=eran, ראובן=reuven, רפאל=rafael, שלומי=shlomi,
    שמואל=shmuel, תמיר=tamir, אביב=aviv, אביעזר=aviezer, אבנון=avnon, אגוזי=egozi,
    אהרוני=aharoni, אילן=ilan, אלון=alon, ארגוב=argov, ארידור=aridor, אשכול=eshkol,
    בן ברוך=benbaruch, בן ישי=benyishai, בן עמי=benami, בן שמחון=bensimhon, גבאי=gabay,
    גדליה=gedalia, גושן=goshen, גל=gal, גפן=gefen, דגני=dagani, הנגבי=hanegbi, וילנאי=vilnai,
    זיו=ziv, חזקיה=hizkia, יבין=yavin, יובל=yuval, ינון=yinon, לביא=lavi, לויתן=levitan,
    מנור=manor, מרום=marom, נוריאל=nuriel, סדן=sadan, סער=saar, עמרמי=amrami, פאר=peer,
    צפריר=tzafrir, קינן=keinan, קציר=katzir, רווה=raveh, רמון=ramon, שביב=shaviv, שוהם=shoham,
    שמשוני=shimshoni, שקדי=shkedi, תלם=telem`),
});
