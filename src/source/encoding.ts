import type { Decoded } from "./decode.js";

/** In Shift_JIS, GBK and Big5, a character's second byte may be that of a backslash. */
const SPLIT_CHARACTER = /[^\0-\x7f]\\/;
/** ISO-2022-JP is valid UTF-8. An escape and a dollar sign shift it to two bytes a character. */
const ISO_2022_SHIFT = "\x1b$";
const ADVICE = "Save the file as UTF-8.";

function lineAround(text: string, offset: number): string {
  const start = Math.max(text.lastIndexOf("\n", offset), text.lastIndexOf("\r", offset)) + 1;
  return text.slice(start).split(/[\r\n]/, 1)[0];
}

/** A syntax error's message, with the encoding in its place where that is the likely cause. */
export function blameEncoding(message: string, { text, guessedAt }: Decoded, offset: number): string {
  const line = lineAround(text, offset);
  if (line.includes(ISO_2022_SHIFT)) return `The source is not UTF-8, but seems to be ISO-2022-JP. ${ADVICE}`;
  if (guessedAt === undefined) return message;
  if (SPLIT_CHARACTER.test(line)) return `The source is not UTF-8, but perhaps Shift_JIS, GBK or Big5. ${ADVICE}`;
  return `${message} The source is also not UTF-8, which may be the cause. ${ADVICE}`;
}
