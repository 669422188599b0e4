import { substring } from "../logic/lists.js";
import { textual } from "../logic/operands.js";
import { toResult } from "../logic/result.js";
import type { Run } from "../run.js";
import { matcherFor } from "../text/matcher.js";
import { splitText } from "../text/split.js";
import { type JsonObject, setMember } from "../value/json.js";
import { stringify } from "../value/stringify.js";
import { toNumber } from "./arithmetic.js";
import type { AddedOperator } from "./definition.js";
import { expected } from "./errors.js";

function readText(run: Run, value: unknown): string {
  if (typeof value !== "string" && value !== null) throw expected("text", value);
  return textual(run, value);
}

function partText(run: Run, value: unknown): string {
  // A `Date` becomes text, which takes no quotes.
  const json = typeof value === "object" ? toResult(run, value) : value;
  return textual(run, typeof json === "object" && json !== null ? stringify(json) : json);
}

/** An operand as `cat` writes it: an array's elements in a row, and an object as JSON. */
export function catText(run: Run, value: unknown): string {
  if (!Array.isArray(value)) return partText(run, value);
  run.spendValues(value.length);
  return value.map((item) => partText(run, item)).join("");
}

/** `substr`, counting code points. */
export function substringByCodePoints(run: Run, source: unknown, start: unknown = 0, length: unknown = null): string {
  const text = source === null ? "null" : partText(run, source);
  const [from, count] = [start, length ?? Infinity].map((value) => {
    if (Number.isNaN(toNumber(value))) throw expected("a number", value);
    return Math.trunc(toNumber(value));
  });
  if (!/[\ud800-\udfff]/.test(text)) return substring(text, from, count);
  return splitText(run, text, "").slice(from).slice(0, count).join("");
}

/** A pattern with named groups gives their texts. Anything else, an invalid pattern too, is a plain separator. */
function split(run: Run, text: string, separator: string): string[] | JsonObject {
  const matcher = separator.includes("(?P<") ? matcherFor(run, separator, text) : "";
  if (typeof matcher === "string") return text === "" ? [""] : splitText(run, text, separator);
  // Keeping track of groups multiplies the work of matching.
  run.spendValues((matcher.programSize() * text.length * matcher.groupCount()) / 16);
  const match = matcher.matcher(text);
  const groups: JsonObject = {};
  for (const [name, value] of match.find() ? Object.entries(match.getNamedGroups()) : []) {
    if (value !== null) setMember(groups, name, textual(run, value));
  }
  return groups;
}

function conversion(description: string, convert: (text: string) => string): AddedOperator {
  return {
    parameters: ["text"],
    description,
    type: "text",
    apply: (run, [text]) => textual(run, convert(readText(run, text))),
  };
}

function edgeTest(description: string, method: "startsWith" | "endsWith"): AddedOperator {
  return {
    parameters: ["text", "part"],
    description,
    type: "boolean",
    apply: (run, [text, part]) => readText(run, text)[method](readText(run, part)),
  };
}

export const TEXT_OPERATORS: Record<string, AddedOperator> = {
  upper: conversion("The text in upper case.", (text) => text.toUpperCase()),
  lower: conversion("The text in lower case.", (text) => text.toLowerCase()),
  trim: conversion("The text without white space at its ends.", (text) => text.trim()),
  starts_with: edgeTest("Whether the text starts with the part.", "startsWith"),
  ends_with: edgeTest("Whether the text ends with the part.", "endsWith"),
  split: {
    parameters: ["text", "separator"],
    description:
      "The pieces between separators. Only a separator with `(?P<name>...)` groups is a pattern, in RE2's syntax, and gives an object of them.",
    type: "any",
    apply: (run, [text, separator]) => split(run, readText(run, text), readText(run, separator)),
  },
};
