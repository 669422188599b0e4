import { characters, DIGITS, sequence, type Text, UPPER, written } from "../../text/text.js";
import { mod97, mod97CheckDigits } from "../checksums.js";
import { IBAN_LAYOUTS } from "./layouts.js";
import { NATIONAL_CHECKS } from "./national.js";

const ALPHABETS: Readonly<Record<string, string>> = { n: DIGITS, a: UPPER, c: DIGITS + UPPER };
const LAYOUT_WITHOUT_IBANS = "18n";

export function ibanOf(country: string): Text {
  const runs = (IBAN_LAYOUTS.get(country) ?? LAYOUT_WITHOUT_IBANS).split(" ");
  const draft = sequence([
    `${country}00`,
    ...runs.map((run) => characters(ALPHABETS[run.slice(-1)], parseInt(run, 10))),
  ]);
  const nationalCheck = NATIONAL_CHECKS.get(country);
  return written(draft.shortest, draft.longest, (stream, sink) => {
    const start = sink.length;
    do {
      sink.length = start;
      draft.write(stream, sink);
    } while (nationalCheck && !nationalCheck(sink.bytes.subarray(start + 4, sink.length)));
    const { bytes, length } = sink;
    const check = mod97CheckDigits(mod97(bytes, start, start + 2, mod97(bytes, start + 4, length)));
    bytes[start + 2] = 48 + ((check / 10) | 0);
    bytes[start + 3] = 48 + (check % 10);
  });
}
