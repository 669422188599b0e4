import { findType } from "../../../../operators/fake/fake.js";
import { isObject, type Json } from "../../../../operators/value/json.js";

/** Schemas outlive faker's names: what a method or a module is called now. */
const RENAMED = new Map([
  ["name", "person"],
  ["address", "location"],
  ["name.findName", "person.fullName"],
  ["company.companyName", "company.name"],
  ["phone.phoneNumber", "phone.number"],
  ["image.imageUrl", "image.url"],
  ["random.uuid", "string.uuid"],
  ["datatype.uuid", "string.uuid"],
  ["random.number", "number.int"],
  ["datatype.number", "number.int"],
  ["datatype.float", "number.float"],
  ["random.boolean", "datatype.boolean"],
  ["random.word", "word.sample"],
  ["random.words", "word.words"],
  ["random.alphaNumeric", "string.alphanumeric"],
  ["random.arrayElement", "helpers.arrayElement"],
]);

function currentName(name: string): string {
  if (findType(name, new Map())) return name;
  return RENAMED.get(name) ?? name.replace(/^\w+(?=\.)/, (subject) => RENAMED.get(subject) ?? subject);
}

/** `x-faker` is a method's name, or an object of that name and its argument or arguments. */
export function readFake(hint: Json | undefined): Json[] | undefined {
  if (typeof hint === "string") return [currentName(hint)];
  const [call] = isObject(hint) ? Object.entries(hint) : [];
  return call && [currentName(call[0]), ...[call[1]].flat()];
}
