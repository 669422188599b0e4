// The forms that text can have, and text of an example's form.
import { DATE_FORMAT, DATE_TIME_FORMAT } from "../../../../operators/date/format.js";
import type { DrawnText } from "../rules/rule.js";
import { patterned } from "../rules/texts.js";

/** The first that matches counts. */
const FORMS = [
  ["markup", /^<[a-z?!][^]*>/i],
  ["json", /^(\{\s*"|\[\s*[{"])/],
  ["url", /^[a-z][a-z+.-]*:\/\//],
  ["email", /^[^\s@]+@[\w-]+(\.[\w-]+)+$/],
  ["uuid", /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i],
  ["date", /^\d{4}-\d\d-\d\d($|[T ]\d)/],
  ["ip", /^\d+(\.\d+){3}$/],
  ["number", /^[+-]?\d+(\.\d+)?$/],
  ["path", /^\/\S*$/],
  ["dotted", /^[^/]+\.[a-z]\w{1,3}$/],
  ["slashed", /^[\w.-]+\/\S+$/],
  ["prose", /\s|^\p{Lu}\p{Ll}/u],
  ["code", /\d/],
  ["capitals", /^\P{Ll}+$/u],
] as const;

export type TextForm = (typeof FORMS)[number][0] | "word";

/** A longer example is prose or a document, and its beginning shows that. */
const LONGEST_CODE = 200;
/** So that ids differ, however short their example is. */
const FEWEST_DRAWN = 5;

export function formOf(text: string): TextForm {
  const form = FORMS.find(([, pattern]) => pattern.test(text.slice(0, LONGEST_CODE)))?.[0] ?? "word";
  return form === "prose" && /^\S*\d\S*$/.test(text.slice(0, LONGEST_CODE)) ? "code" : form;
}

/** In strftime's directives. */
export function dateLayoutOf(example: string): string | undefined {
  const [whole, gap, fraction = "", zone = ""] =
    /^\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)?)?$/.exec(example) ?? [];
  if (!whole) return undefined;
  if (!gap) return DATE_FORMAT;
  if (gap === "T" && zone.length > 1) return DATE_TIME_FORMAT;
  return `${DATE_FORMAT}${gap}%H:%M:%S${fraction.replace(/\d/g, "0")}${zone.length > 1 ? "+00:00" : zone}`;
}

function runPattern(run: string, length: number): string {
  if (/^\d+$/.test(run)) return `${run.startsWith("0") && run.length > 1 ? "0" : "[1-9]"}\\d{${length - 1}}`;
  const isHex = /^([\da-f]+|[\dA-F]+)$/.test(run);
  const lower = /[a-z]/.test(run) ? `a-${isHex ? "f" : "z"}` : "";
  const upper = /[A-Z]/.test(run) ? `A-${isHex ? "F" : "Z"}` : "";
  const letters = lower + upper;
  if (!/\d/.test(run)) return `[${letters}]{${length}}`;
  // One letter and one digit are certain, or the text could be taken for a number or a word.
  const [, initials, digits] = /^([A-Z]{1,3})(\d{4,})$/.exec(run) ?? [];
  if (initials) return `${initials}\\d{${digits.length}}`;
  return `[${letters}]\\d[${letters}0-9]{${length - 2}}`;
}

const isRandom = (run: string): boolean =>
  /\d/.test(run) || (run.match(/[a-z][A-Z]/g)?.length ?? 0) > 3 || /^[A-Z]{8,}$/.test(run);

/** Codes that keep the example's words and punctuation, as `cus_` in `cus_9s6XKzkNRiz8i3`. Nothing if it has only those. */
export function codesLike(example: string, maxLength: number): DrawnText | undefined {
  if (example.length > LONGEST_CODE || !/^[!-~]+$/.test(example)) return undefined;
  const parts = example.match(/[A-Za-z\d]+|./g) ?? [];
  const drawn = parts.filter(isRandom).join("").length;
  if (drawn === 0) return undefined;
  const added = Math.max(0, Math.min(FEWEST_DRAWN - drawn, maxLength - example.length));
  const last = parts.findLastIndex(isRandom);
  const patterns = parts.map((part, at) =>
    isRandom(part)
      ? runPattern(part, part.length + (at === last ? added : 0))
      : part.replace(/[$()*+.?[\\\]^{|}]/, "\\$&"),
  );
  return patterned(patterns.join(""));
}
