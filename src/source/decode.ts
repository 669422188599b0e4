import { FakelogicError } from "../../operators/errors.js";

/** Windows-1252's characters for the bytes 0x80 to 0x9F. Some Node.js versions decode that label as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export interface Decoded {
  readonly text: string;
  /** Where the first character stands that was guessed, if the bytes were not Unicode. */
  readonly guessedAt?: number;
}

/** JSON starts with ASCII, so zero bytes at its start tell the encoding even without a byte-order mark. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return "utf-32";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined) ? "utf-16be" : "utf-8";
}

export function decodeWindows1252(bytes: Uint8Array): Decoded {
  const text = new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  return { text, guessedAt: bytes.findIndex((byte) => byte >= 0x80) };
}

export function decode(source: string | Uint8Array): Decoded {
  if (typeof source === "string") return { text: source.replace(/^\uFEFF+/, "") };
  const encoding = encodingOf(source);
  if (encoding === "utf-32") {
    throw new FakelogicError("ConfigParse", "The source is UTF-32, or not text at all. Save it as UTF-8.");
  }
  try {
    return decode(new TextDecoder(encoding, { fatal: true }).decode(source));
  } catch (cause) {
    if (encoding !== "utf-8")
      throw new FakelogicError("ConfigParse", "The source is broken UTF-16. Save it as UTF-8.", { cause });
    const hasMark = source[0] === 0xef && source[1] === 0xbb && source[2] === 0xbf;
    return decodeWindows1252(source.subarray(hasMark ? 3 : 0));
  }
}
