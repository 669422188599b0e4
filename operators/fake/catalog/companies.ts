import { table, text } from "../../text/text.js";
import { type FakeType, textType } from "../definition.js";
import { expanded, listed } from "../locale/patterns.js";

const INDUSTRIES = `Accounting, Advertising, Aerospace, Agriculture, Airlines, Architecture, Automotive, Banking,
  Biotechnology, Broadcasting, Chemicals, Civil Engineering, Construction, Consulting, Consumer Electronics, Cosmetics,
  Cybersecurity, Defence, E-commerce, Education, Entertainment, Fashion, Fishing, Food and Beverages, Forestry,
  Furniture, Gaming, Government, Healthcare, Hospitality, Insurance, Investment Management, Legal Services, Logistics,
  Machinery, Market Research, Medical Devices, Mining, Music, Oil and Gas, Packaging, Pharmaceuticals, Publishing,
  Railways, Real Estate, Recruitment, Recycling, Renewable Energy, Restaurants, Retail, Semiconductors, Shipping,
  Software, Sports, Telecommunications, Textiles, Tourism, Utilities, Veterinary Services, Wholesale`.split(/,\s+/);

const adjective = listed("company.adjective");
const descriptor = listed("company.descriptor");
const noun = listed("company.noun");
const buzzVerb = listed("company.buzz_verb");
const buzzAdjective = listed("company.buzz_adjective");
const buzzNoun = listed("company.buzz_noun");

export const COMPANY_TYPES: readonly FakeType[] = [
  textType("company_name company.companyName", "A company's name.", expanded("company.name_pattern")),
  textType("company_suffix company.companySuffix", "A company's legal form.", listed("company.legal_entity_type")),
  textType("industry company.industry", "An industry, in English.", () => table(INDUSTRIES)),
  textType(
    "catch_phrase company.catchPhrase",
    "A slogan in three parts.",
    (locale) => text`${adjective(locale)} ${descriptor(locale)} ${noun(locale)}`,
  ),
  textType("company.buzzword", "The first part of a slogan.", adjective),
  textType("company.buzzwordMiddle", "The middle of a slogan.", descriptor),
  textType("company.buzzwordTail", "The last part of a slogan.", noun),
  textType(
    "bs company.bs",
    "A phrase of business jargon.",
    (locale) => text`${buzzVerb(locale)} ${buzzAdjective(locale)} ${buzzNoun(locale)}`,
  ),
  textType("bs_verb company.bsVerb", "A verb of business jargon.", buzzVerb),
  textType("bs_adj company.bsAdj", "An adjective of business jargon.", buzzAdjective),
  textType("bs_noun company.bsNoun", "A noun of business jargon.", buzzNoun),
];
