import pluralize from "pluralize";
import { wordsOf } from "../../values/rules/words.js";

const SPELLED_OUT = new Map([
  ["org", "organization"],
  ["organisation", "organization"],
  ["app", "application"],
  ["repo", "repository"],
  ["dept", "department"],
  ["addr", "address"],
  ["msg", "message"],
  ["cat", "category"],
  ["cust", "customer"],
  ["emp", "employee"],
]);

/** By way of the plural, so that both forms come to one spelling even where the singular is guessed wrongly. */
function baseForm(word: string): string {
  const singular = pluralize.singular(pluralize.plural(word));
  return SPELLED_OUT.get(singular) ?? singular;
}

/** A name's words in the form in which names are compared: `IssueCategories` and `issue_category` give the same. */
export const nounsOf = (name: string): string[] => wordsOf(name).map(baseForm);

/** Makes a test of whether a word of `nounsOf` is among these, which are parted by spaces. */
export function wordSet(list: string): (word: string | undefined) => boolean {
  const words = new Set<string | undefined>(list.trim().split(/\s+/).map(baseForm));
  return (word) => words.has(word);
}

/** What a framework calls the model of a table: `IssueCategory` for `issue_categories`. */
export function classNameOf(table: string): string {
  const words = table.split(/[^\p{L}\p{N}]+/u).filter((word) => word !== "");
  return words
    .map((word, at) => (at === words.length - 1 ? pluralize.singular(word) : word))
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join("");
}
