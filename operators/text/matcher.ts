import type { RE2JS } from "re2js";
import { getPart } from "../parts/registry.js";
import type { Run } from "../run.js";

// RE2 matches in time that is linear in the text, so a stranger's pattern can be charged before it runs.

const MOST_KEPT = 64;
/** What a pattern's text and its program take to compile, in values for each unit. */
const COMPILE_COST = { character: 20, unicodeClass: 2000, instruction: 4 };
/** A step is one instruction at one character. */
const STEPS_PER_VALUE = 8;

interface Compiled {
  /** What is wrong with the pattern, in place of its matcher. */
  readonly matcher: RE2JS | string;
  /** Each record pays for compiling, so that what it may do never depends on the records before it. */
  chargedBudget: number;
}

const compiled = new Map<string, Compiled>();

function compile(pattern: string): RE2JS | string {
  const { RE2JS, RE2JSException } = getPart("regex");
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    if (error instanceof RE2JSException) return error.message.replace(/^error parsing regexp: /, "");
    throw error;
  }
}

/** The matcher of a pattern in RE2's syntax, paid for up to searching `text`; or else what is wrong with it. */
export function matcherFor(run: Run, pattern: string, text: string): RE2JS | string {
  let entry = compiled.get(pattern);
  const isPaid = entry?.chargedBudget === run.budget;
  if (!isPaid) {
    const classes = pattern.match(/\\p|\(\?i/gi)?.length ?? 0;
    run.spendValues(pattern.length * COMPILE_COST.character + classes * COMPILE_COST.unicodeClass);
  }
  if (!entry) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(pattern, (entry = { matcher: compile(pattern), chargedBudget: 0 }));
  }
  const { matcher } = entry;
  const size = typeof matcher === "string" ? 0 : matcher.programSize();
  if (!isPaid) run.spendValues(size * COMPILE_COST.instruction);
  entry.chargedBudget = run.budget;
  run.spendValues(4 + Math.ceil((size * (text.length + 1)) / STEPS_PER_VALUE));
  return matcher;
}
