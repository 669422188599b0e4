import { defineNaming, inflecting, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/ar";

export const naming = defineNaming({
  inflections: { "person.prefix": inflecting({ female: [[/^(دكتور|بروفيسور)$/, "$1ة"]] }) },
  spell: spellingNames(`اروي=arwa, بتول=batoul, براءة=baraa, بلسم=balsam, خلود=kholoud, ريم=reem, عنود=anoud,
    عوضية=awadia, فاطمه=fatima, نوف=nouf, آسر=aser, أحمد=ahmed, أسامة=osama, أسعد=asaad,
    أشرف=ashraf, أكرم=akram, أمجد=amjad, أمير=amir, أمين=amin, أنس=anas, أنيس=anis, أيمن=ayman,
    إياد=iyad, إيهاب=ihab, ابراهيم=ibrahim, باسل=basel, باسم=basem, بدر=badr, برهان=burhan,
    بسام=bassam, بلال=bilal, ثابت=thabet, جاسم=jasem, جلال=jalal, جميل=jamil, حامد=hamed,
    حسان=hassan, حليم=halim, داوود=dawoud, رؤوف=raouf, راكان=rakan, رشاد=rashad, رضوان=radwan,
    رياض=riyad, سامر=samer, سفيان=sufyan, شادي=shadi, صادق=sadeq, صلاح=salah, طاهر=taher,
    عادل=adel, عبد الله=abdullah, عزيز=aziz, علاء=alaa, عماد=imad, فاضل=fadel, فريد=farid,
    فهد=fahd, فيصل=faisal, كاظم=kazem, مبارك=mubarak, مجدي=magdi, محسن=mohsen, مختار=mokhtar,
    مروان=marwan, مصطفى=mustafa, معاذ=muath, مهند=muhannad, نادر=nader, نديم=nadim, نعيم=naim,
    هيثم=haitham, وجدي=wajdi, ادريس=idris, البشيري=albashiri, الحمامي=alhammami,
    الخليفي=alkhalifi, السقا=alsaqqa, الشتيوي=alshtiwi, الشريف=alsharif, الشيباني=alshaibani,
    الصغير=alsaghir, الصفار=alsaffar, الطريقي=altariqi, الطويل=altawil, العطار=alattar,
    العلاني=alallani, العنابي=alannabi, العواني=alawani, الغربي=algharbi, القلال=alqallal,
    الكافي=alkafi, المحجوب=almahjoub, المنيف=almunif, المولدي=almouldi, النابلي=alnabli,
    النجار=alnajjar, النخلي=alnakhli, النقاش=alnaqqash, الوحيشي=alwahishi, بن حسين=benhussein,
    بن حمودة=benhamouda, بن عاشور=benashour, بن عبد السلام=benabdessalam,
    بن عبد الكريم=benabdelkarim, بن عبدالله=benabdallah, بن عثمان=benothman, بن عمر=benomar,
    بنسلامة=bensalama, تومي=toumi, جابالله=jaballah, جراد=jarad, زروق=zarrouk, سعيد=said,
    شقرون=chakroun, عاشور=ashour, عطالله=atallah, همدان=hamdan`),
});
