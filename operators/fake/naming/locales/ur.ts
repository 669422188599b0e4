import { defineNaming, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/ur";

export const naming = defineNaming({
  spell: spellingNames(`اقدس=aqdas, آمنہ=amna, حسنہ=husna, حفصہ=hafsa, حمیرہ=humaira, خدیجہ=khadija, رابعہ=rabia,
    روبینہ=rubina, روزینہ=rozina, شہناز=shahnaz, عایشہ=ayesha, مریم=maryam, مشال=mishal,
    منایل=manail, نوشین=nosheen, وردہ=warda, ابراہیم=ibrahim, احسن=ahsan, اویس=awais,
    حمزہ=hamza, سیف=saif, شفیع=shafi, عادل=adil, عبداللہ=abdullah, عثمان=usman, عمیر=umair,
    فرہان=farhan, محسن=mohsin, مسود=masood, ممتاز=mumtaz, وسیم=waseem, ولید=waleed, کمال=kamal,
    یاسین=yaseen, احمد=ahmed, اعوان=awan, الحق=ulhaq, آفریدی=afridi, باجوڑی=bajauri, جان=jan,
    جبران=jibran, حسین=hussain, خان=khan, راجپوت=rajput, شریف=sharif, شنواری=shinwari,
    عبدالی=abdali, علی=ali, ملوک=malook, ملک=malik, میمن=memon, نیازی=niazi, چوہدری=chaudhry`),
});
