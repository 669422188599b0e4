import { findType, typeNames } from "../../../../operators/fake/fake.js";
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { quoteName } from "../../../../operators/value/describe.js";
import { isObject, type Json } from "../../../../operators/value/json.js";
import type { Documents } from "./documents.js";
import type { DocumentPlace } from "./places.js";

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
export function readFake(
  hint: DocumentPlace | undefined,
  documents: Documents,
  customFakes?: ReadonlySet<string>,
): Json[] | undefined {
  if (!hint) return undefined;
  const { value } = hint;
  const call = typeof value === "string" ? { [value]: [] } : value;
  if (!isObject(call) || Object.keys(call).length === 0) return undefined;
  const [given, args] = Object.entries(call)[0];
  if (customFakes?.has(given)) return [given, ...[args].flat()];
  const name = currentName(given);
  const isUnknown = documents.wantsWarnings && !findType(name, new Map());
  const meant = isUnknown ? nearest(name, typeNames(new Map())) : undefined;
  if (meant) documents.warn(hint, `The unknown fake type ${quoteName(given)} is ignored${didYouMean(meant)}`);
  return [name, ...[args].flat()];
}
