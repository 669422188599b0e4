import { defineNaming, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/th";

export const naming = defineNaming({
  spell: spellingNames(`กชมน=kotchamon, กฤษณา=kritsana, กันตนา=kantana, จงกล=chongkon, จารุตา=charuta, จุฑารัตน์=chutharat,
    ชลธร=chonlathon, ณัชชา=natcha, ณัฐธิชา=natthicha, ทิภาพรรณ=thiphaphan, ธนาภา=thanapha,
    ธัญวลัย=thanwalai, ธีรนิดา=thiranida, นิรชา=niracha, นูรีดา=nurida, ประภัสสร=praphatson,
    ปาณิศา=panisa, ผกามาศ=phakamat, พัชรนันท์=phatcharanan, พิมพ์นภา=phimnapha, ภัทรสุดา=phattarasuda,
    มณฑิตา=monthita, ยุพาภรณ์=yuphaphon, รายาวดี=rayawadi, ละอองดาว=laongdao, วรรณี=wanni,
    วิลาสินี=wilasini, ศรัณรัตน์=saranrat, ศิริพร=siriphon, สุดารัตน์=sudarat, สุภาลักษณ์=suphalak,
    อติกานต์=atikan, อรชา=oracha, อาทิติยา=athitiya, เจนจิรา=chenchira, เรณู=renu, กนกชัย=kanokchai,
    กิตติพงค์=kittiphong, กุลชาติ=kunlachat, จิรศักดิ์=chirasak, ชัชวาล=chatchawan, ชานน=chanon,
    ณภัทร=naphat, ณัฐชนน=natchanon, ณัฐวุฒิ=natthawut, ทวีศักดิ์=thawisak, ธนกร=thanakon,
    ธนภูมิ=thanaphum, ธนากร=thanakon, ธนโชติ=thanachot, ธัชพงศ์=thatchaphong, นนทวัฒน์=nonthawat,
    นวพล=nawaphon, ปิยะชัย=piyachai, พงศ์ศักดิ์=phongsak, พิพัฒน์=phiphat, พีระพล=phiraphon,
    ภัทรชัย=phattarachai, ภาคภูมิ=phakphum, ภูวเดช=phuwadet, รณกฤต=ronnakrit, รัตนพล=rattanaphon,
    วรเมษ=woramet, วีรภัทร=wiraphat, ศุภมงคล=supphamongkhon, สมคิด=somkhit, สิทธิพล=sitthiphon,
    สุทธิพงศ์=sutthiphong, อรุณ=arun, เกษมสุข=kasemsuk, เอกชน=ekkachon, โชคอำนวย=chokamnuai,
    งามนอก=ngamnok, งามสีสุก=ngamsisuk, จันทโชติ=chanthachot, ชาญโลหะ=chanloha, ณ นคร=nanakhon,
    ธรรมเสน=thammasen, บางพิมาย=bangphimai, บุนนาค=bunnag, ปราบพล=prapphon, มณีจันทึก=manichanthuek,
    มณีพิมาย=maniphimai, มธุรส=mathurot, รอดแก้ว=rotkaeo, วงศ์กระโทก=wongkrathok, วงศ์พิมาย=wongphimai,
    วัชโรทัย=watcharothai, ศิริกุล=sirikun, สมศักดิ์=somsak, อมาตยกุล=amatayakun, อินทโชติ=inthachot,
    เกตุนอก=ketnok, เกตุสีสุก=ketsisuk, เกิดนอก=koetnok, เทพหัสดิน=thephatsadin, แซ่ตั้ง=saetang,
    แซ่หลิน=saelin, แซ่หวง=saehuang, แซ่เฉิน=saechoen, โรจนกุล=rotchanakun`),
});
