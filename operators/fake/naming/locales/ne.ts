import { defineNaming, spellingNames } from "../naming.js";

export { faker } from "@faker-js/faker/locale/ne";

export const naming = defineNaming({
  spell: spellingNames(`अजिता=ajita, अमिता=amita, अश्मी=ashmi, अस्मिता=asmita, दीपिका=deepika, निकिता=nikita,
    पूजा=pooja, बिना=bina, मनिषा=manisha, रजिना=rajina, रत्न=ratna, लक्ष्मी=laxmi,
    शिरिषा=shirisha, शिल्पा=shilpa, शृष्टि=shristi, सरिता=sarita, सुनिता=sunita, सुसन=susan,
    अमित=amit, अमृत=amrit, अर्जित=arjit, आरव=aarav, कृष्ण=krishna, खेम=khem, गगन=gagan,
    गणेश=ganesh, दीपेन्द्र=dipendra, नविन=nabin, निरज=niraj, निश्चल=nischal, पदम=padam,
    पूर्ण=purna, प्रकाश=prakash, प्रबिन=prabin, प्रशान्त=prashant, प्रेम=prem, बुद्ध=buddha,
    रञ्जन=ranjan, राकेश=rakesh, राजु=raju, राजेन्द्र=rajendra, विकास=bikash, विजय=bijay,
    विवेक=bibek, विशाल=bishal, विष्णु=bishnu, सञ्जय=sanjay, सन्तोष=santosh, सन्दीप=sandeep,
    सागर=sagar, सिद्धार्थ=siddhartha, सुभाष=subash, सुमित=sumit, सुशान्त=sushant, सूरज=suraj,
    अधिकारी=adhikari, अर्याल=aryal, काफ्ले=kafle, कार्की=karki, केसी=kc, कोइराला=koirala,
    क्षेत्री=chhetri, खड्का=khadka, गुरुङ=gurung, घले=ghale, जङ=jung, ज्ञवाली=gyawali,
    ढकाल=dhakal, तामाङ=tamang, थापा=thapa, देवकोटा=devkota, दोङ=dong, निरौला=niraula,
    पाण्डे=pandey, प्रधान=pradhan, बराल=baral, बस्नेत=basnet, बस्यान=basyan, बास्तोला=bastola,
    भट्टराई=bhattarai, भण्डारी=bhandari, मगर=magar, महर्जन=maharjan, राउत=raut, राणा=rana,
    लामा=lama, लिम्बु=limbu, शाई=shai, शाक्य=shakya, शेर्पा=sherpa, श्रेष्ठ=shrestha, साई=sai,
    सुवेदी=subedi, हमाल=hamal`),
});
