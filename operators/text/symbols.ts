import { characters, type TextPart, sequence, type Text } from "./text.js";

/** Text from a format in which each symbol stands for one character of its alphabet, and all else for itself. */
export function fromSymbols(format: string, alphabets: Readonly<Record<string, string>>): Text {
  const parts: TextPart[] = [];
  for (let start = 0, end = 0; start < format.length; start = end) {
    const symbol = format[start];
    while (format[end] === symbol) end += 1;
    parts.push(symbol in alphabets ? characters(alphabets[symbol], end - start) : format.slice(start, end));
  }
  return sequence(parts);
}
