import { faker } from "@faker-js/faker/locale/fa";
import { defineNaming, spellingNames } from "../naming.js";

export { faker };

export const naming = defineNaming({
  firstNames: faker.definitions.person.first_name,
  spell: spellingNames(`آتوسا=atousa, آرمیتا=armita, آناهیتا=anahita, آیدا=aida, بنفشه=banafsheh, بهار=bahar,
    بهناز=behnaz, بیتا=bita, ترانه=taraneh, درسا=dorsa, دریا=darya, رویا=roya, زیبا=ziba,
    زینب=zeinab, سارا=sara, سمیرا=samira, سمیه=somayeh, سوسن=sousan, سپیده=sepideh, سیما=sima,
    شادی=shadi, شهرزاد=shahrzad, شهلا=shahla, شیدا=sheida, شیوا=shiva, غزاله=ghazaleh,
    فرزانه=farzaneh, فرشته=fereshteh, فرناز=farnaz, فریبا=fariba, لاله=laleh, مریم=maryam,
    ملیکا=melika, مهرناز=mehrnaz, مهسا=mahsa, میترا=mitra, مینا=mina, نازنین=nazanin,
    نگار=negar, نگین=negin, نیلوفر=niloufar, هانیه=hanieh, هستی=hasti, پریسا=parisa, پگاه=pegah,
    کتایون=katayoun, کیمیا=kimia, یاسمن=yasaman, آرش=arash, آرمان=arman, آرمین=armin,
    افشین=afshin, امید=omid, امیر=amir, امیرحسین=amirhossein, امین=amin, ایمان=iman,
    بهمن=bahman, جمشید=jamshid, جواد=javad, حامد=hamed, حسن=hassan, حسین=hossein, حمید=hamid,
    دانیال=danial, رامین=ramin, رضا=reza, سامان=saman, سجاد=sajjad, سروش=soroush, سعید=saeed,
    سهیل=soheil, سپهر=sepehr, سیاوش=siavash, سینا=sina, شایان=shayan, شهاب=shahab, عباس=abbas,
    عرفان=erfan, علی=ali, علیرضا=alireza, فرزاد=farzad, فرهاد=farhad, مجید=majid, محمد=mohammad,
    مسعود=masoud, مهدی=mehdi, مهران=mehran, مهرداد=mehrdad, میلاد=milad, نوید=navid, نیما=nima,
    هادی=hadi, وحید=vahid, پیمان=peyman, کامران=kamran, کاوه=kaveh, کیوان=keyvan, عارف=aref,
    عبدالملکی=abdolmaleki, عراقی=araghi, عصار=assar, غضنفری=ghazanfari, فارسی=farsi, فانی=fani,
    فرامرزی=faramarzi, فرهنگ=farhang, فولادوند=fouladvand, قانعی=ghanei, قمیشی=ghomeishi,
    قهرمان=ghahreman, قهرمانیان=ghahremanian, لاجوردی=lajevardi, لاچینی=lachini,
    مجتبایی=mojtabai, محجوبی=mahjoubi, محمدرضایی=mohammadrezaei, مددی=madadi, مرتضوی=mortazavi,
    مصباح=mesbah, مطهری=motahari, معین=moein, مفتح=mofatteh, ملایری=malayeri, ملکیان=malekian,
    مهاجرانی=mohajerani, موحد=movahed, موسویان=mousavian, میردامادی=mirdamadi, ناظری=nazeri,
    نجفی=najafi, نراقی=naraghi, نقدی=naghdi, نهاوندی=nahavandi, نوبخت=nobakht, هاشمی=hashemi,
    هاشمیان=hashemian, هدایت=hedayat, هروی=heravi, همت=hemmat, هوشیار=houshyar, واعظی=vaezi,
    وکیلی=vakili, کاملی=kameli, کاویانی=kaviani, کدیور=kadivar, کرمانی=kermani, کیان=kian,
    کیمیایی=kimiai, گلپایگانی=golpayegani`),
});
