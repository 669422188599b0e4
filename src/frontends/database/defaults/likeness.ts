// Whether what a name suggests has the form of the column's default.
import type { Json } from "../../../../operators/value/json.js";
import type { Values } from "../../values/field.js";
import { callOf, createTrials, SAMPLES } from "../../values/trials.js";
import type { Column } from "../catalog.js";
import { isCodeName } from "./codes.js";
import { parsedJson } from "./constant.js";
import { optionsIn, snakeName } from "./open-row.js";

/** A guess for these is wrong unless the application knows it, even where the default is among the guesses. */
const STRICT_CODE = /(^|_)(status|state|role|kind)$|^type$/;
const PLACEHOLDER = /^(unknown|untitled|unnamed|anonymous|default|none|n\/a|tbd|-+|\?+)$/i;
const FORMS = Object.entries({
  uri: /^\w+:\/\//,
  email: /^\S+@\S+$/,
  path: /^\//,
  color: /^#[\da-f]{3,8}$/i,
  zone: /^(UTC|GMT|[A-Z][a-z]+\/[\w/+-]+)$/,
  number: /^[\d\s().+-]+$/,
  date: /^\d{4}-\d\d-\d\d/,
  hexadecimal: /^[\da-f]{6,}$/i,
  code: /^[A-Z]{2,3}$/,
  words: /^\p{L}+$|^\p{L}.* /u,
});

function formOf(text: string): string {
  const known = FORMS.find(([, pattern]) => pattern.test(text));
  return known?.[0] ?? text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "9");
}

function suitsText(column: Column, guess: Values, text: string): boolean {
  if (/^\s*[[{]/.test(text) && parsedJson(text) !== undefined) return false;
  const options = optionsIn(guess.value);
  if (options) return !STRICT_CODE.test(snakeName(column)) && (text === "" || options.includes(text));
  if (text === "" || PLACEHOLDER.test(text)) return true;
  const form = formOf(text);
  const call = callOf(guess.value);
  const samples = call ? createTrials().sample(call, SAMPLES) : [];
  if (samples.length > 0) return samples.some((sample) => formOf(String(sample)) === form);
  // What reads a person, an address or a time cannot be sampled.
  if (form === "code") return (column.type.length ?? Infinity) <= 3 || snakeName(column).endsWith("code");
  return ["words", "number", "date", "zone", guess.format].includes(form);
}

function suitsNumber(column: Column, { range, isPaired }: Values, number: number): boolean {
  if (isPaired) return true;
  if (isCodeName(column) || snakeName(column).endsWith("_id")) return false;
  // Counters and amounts start at 0, which says nothing of their size.
  if (number <= 0 || !range) return true;
  return number <= 2 * Math.max(1, range[1]) && (number === 1 || number >= range[0] / 10);
}

export function suitsDefault(column: Column, guess: Values, value: Json): boolean {
  if (typeof value === "string") return suitsText(column, guess, value);
  const isFlag = optionsIn(guess.value)?.length === 2;
  return typeof value !== "number" || isFlag || suitsNumber(column, guess, value);
}
