import { looksLikeBound } from "../../../operators/date/instant.js";
import { type Json, narrowInteger } from "../../../operators/value/json.js";

/** A `${key}` or `${key(arguments)}` in a template. */
export interface Placeholder {
  readonly key: string;
  /** What stands between the parentheses, if there are any. */
  readonly argumentText: string | undefined;
  /** The whole of it, as written. */
  readonly written: string;
}

const START = /\$\{([^{}()$]{1,300})(\(|\})/g;
const ARGUMENTS_END = /\)\s{0,8}\}/g;

/** Splits a template into its text and its placeholders. Arguments may hold parentheses and braces. */
export function splitTemplate(template: string): (string | Placeholder)[] {
  const pieces: (string | Placeholder)[] = [];
  let done = 0;
  // Once no end of arguments is found, searching again would take the square of the length.
  let isClosable = true;
  START.lastIndex = 0;
  for (let start = START.exec(template); start; start = START.exec(template)) {
    let argumentText: string | undefined;
    if (start[2] === "(") {
      ARGUMENTS_END.lastIndex = START.lastIndex;
      const end: RegExpExecArray | null = isClosable ? ARGUMENTS_END.exec(template) : null;
      isClosable = end !== null;
      if (!end) continue;
      argumentText = template.slice(START.lastIndex, end.index);
      START.lastIndex = ARGUMENTS_END.lastIndex;
    }
    pieces.push(template.slice(done, start.index), {
      key: start[1].trim(),
      argumentText,
      written: template.slice(start.index, START.lastIndex),
    });
    done = START.lastIndex;
  }
  return [...pieces, template.slice(done)].filter((piece) => piece !== "");
}

function unquote(text: string): string | undefined {
  return /^"[^"]*"$|^'[^']*'$/.test(text) ? text.slice(1, -1) : undefined;
}

function readArgument(written: string, isText: boolean): Json {
  const text = written.trim();
  const quoted = unquote(text);
  if (quoted !== undefined || isText) return quoted ?? text;
  if (/^-?(0|[1-9]\d{0,99})$/.test(text)) return narrowInteger(BigInt(text));
  if (/^-?(0|[1-9]\d{0,99})(\.\d{1,99})?(e[+-]?\d\d?)?$/i.test(text)) return Number(text);
  return text === "true" || text === "false" ? text === "true" : text;
}

/** Options for a faker method, written as JSON. Deeper nesting than they ever have is left as text. */
function readJsonArguments(text: string): Json[] | undefined {
  if (!/^[[{]|,\s?[[{]/.test(text) || (text.match(/[[{]/g)?.length ?? 0) > 32) return undefined;
  try {
    return JSON.parse(`[${text}]`, (_, value: Json) =>
      value === Infinity || value === -Infinity ? null : value,
    ) as Json[];
  } catch {
    return undefined;
  }
}

/** Commas part arguments, except inside quotes. */
function splitAtCommas(text: string): string[] {
  return Array.from(
    `,${text}`.matchAll(/,(\s{0,8}(?:"[^"]{0,999}"|'[^']{0,999}')\s{0,8}(?=,|$)|[^,]*)/g),
    (match) => match[1],
  );
}

/** The ends of `3..`, `..5` or `..`, which may also be written with a comma. Other text gives nothing. */
export function readOpenRange(text: string): [start: Json | undefined, end: Json | undefined] | undefined {
  const ends = text.split(/\.\.=?|,/, 3).map((end) => (end.trim() === "" ? undefined : readArgument(end, false)));
  return ends.length === 2 && ends.includes(undefined) ? [ends[0], ends[1]] : undefined;
}

/**
 * A placeholder's arguments: `3`, `3, 8`, `3..8`, dates and formats unquoted.
 * `leadingText` marks a first argument that is a pattern or format, and so may hold commas itself.
 */
export function readArguments(written: string | undefined, leadingText: boolean): Json[] {
  const text = written?.trim() ?? "";
  if (text === "") return [];
  if (leadingText) {
    const pieces = splitAtCommas(text);
    const isDateFormat = pieces[0].includes("%") || looksLikeBound(pieces[0]);
    // A date's format may be followed by one bound or two.
    const earliestEnd = isDateFormat ? Math.max(1, pieces.length - 2) : pieces.length;
    let end = pieces.length;
    while (end > earliestEnd && looksLikeBound(readArgument(pieces[end - 1], true) as string)) end -= 1;
    return [
      readArgument(pieces.slice(0, end).join(","), true),
      ...pieces.slice(end).map((piece) => readArgument(piece, false)),
    ];
  }
  const json = readJsonArguments(text);
  if (json) return json;
  const range = text.length > 200 ? null : /^([^,"']+?)\.\.=?([^,"'.][^,"']*)$/.exec(text);
  return (range ? range.slice(1) : splitAtCommas(text)).map((piece) => readArgument(piece, false));
}
