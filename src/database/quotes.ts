// The ways of quoting that several databases share.
import { replaceCharacter } from "../../operators/text/escape.js";

export function doubleQuoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function singleQuoted(text: string): string {
  return `'${replaceCharacter(text, "'", "''")}'`;
}

export function backQuoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Of the text's UTF-8. */
export function hexadecimalOf(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const digits = new Uint8Array(bytes.length * 2);
  const digitOf = (value: number): number => "0123456789abcdef".charCodeAt(value);
  for (let at = 0; at < bytes.length; at += 1) {
    digits[2 * at] = digitOf(bytes[at] >> 4);
    digits[2 * at + 1] = digitOf(bytes[at] & 15);
  }
  return new TextDecoder().decode(digits);
}
