import type { Json } from "../../../../operators/value/json.js";
import type { Constraints, Values } from "../field.js";
import { cat, fake, spelled } from "../expressions.js";
import { oneOf } from "../options.js";
import { faked } from "../rules/fakes.js";
import type { DrawnText, TextSource } from "../rules/rule.js";

const MAIL_DOMAIN = "@example.com";
const CODE_LETTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** Text that may fall short by no more than this is padded, which few of its values need. */
const MOST_PADDING = 3;
/** Text that is cut keeps at least a third of its variety, up to this. */
const MOST_CUT_VARIETY = 100;
/** What is left of text that makes room for a number. */
const SHORTEST_STEM = 3;

export function isDrawn(source: TextSource): source is DrawnText {
  return !Array.isArray(source);
}

const cut = (value: Json, longest: number, room: number): Json =>
  longest > room ? { substr: [value, 0, room] } : value;

/** The number in digits, or where those are too long in letters too. */
function codeFor(number: Json, most: number, { minLength = 0, maxLength = Infinity }: Constraints): Json | undefined {
  if (String(most).length > maxLength) return spelled(number, most, Array<string>(maxLength).fill(CODE_LETTERS));
  return minLength > 1 ? { "str.pad": [number, minLength, "0"] } : cat(number);
}

function numberedText(source: DrawnText, bounds: Constraints, number: Json, most: number): Json | undefined {
  const { minLength = 0, maxLength = Infinity } = bounds;
  const { mailbox, separator, shortest, longest } = source;
  const digits = String(most).length;
  // Text that numbers itself stays within its own lengths, or if it is open-ended exceeds them by the digits.
  if (source.numbered && (separator === undefined || shortest === longest || longest + digits <= maxLength)) {
    const own = source.numbered(number, most);
    if (own !== undefined) return own;
  }
  const ending = mailbox ? MAIL_DOMAIN : "";
  const room = maxLength - digits - (separator ?? "").length - ending.length;
  const stemLength = longest - ending.length;
  if (separator === undefined || (stemLength > room && !(source.cutTo && room >= (mailbox ? 1 : SHORTEST_STEM))))
    return codeFor(number, most, bounds);
  const text = cat(cut(mailbox ?? source.value, stemLength, room), separator, number, ending);
  const least = Math.min(shortest - ending.length, room) + separator.length + 1 + ending.length;
  return least < minLength ? { "str.pad": [text, minLength, "x"] } : text;
}

function fitDrawn(source: DrawnText, bounds: Constraints): Values | undefined {
  const { minLength = 0, maxLength = Infinity } = bounds;
  const { mailbox, shortest, longest, cutTo } = source;
  const isCut = longest > maxLength;
  if ((isCut && maxLength < (cutTo ?? Infinity)) || minLength > shortest + (cutTo ? MOST_PADDING : 0)) return undefined;
  // A user name that is cut could end in a dot, which an address may not have there.
  const text =
    isCut && mailbox
      ? cat({ "str.replace": [cut(mailbox, longest, maxLength - MAIL_DOMAIN.length), ".", "_"] }, MAIL_DOMAIN)
      : cut(source.value, longest, maxLength);
  return {
    value: shortest < minLength ? { "str.pad": [text, minLength, "x"] } : text,
    variety: isCut ? Math.min(Math.ceil(source.variety / 3), MOST_CUT_VARIETY) : source.variety,
    numbered: (number, most) => numberedText(source, bounds, number, most),
    format: mailbox ? "email" : source.format,
  };
}

function fitOptions(options: readonly string[], bounds: Constraints): Values | undefined {
  const { minLength = 0, maxLength = Infinity } = bounds;
  const fitting = options.filter(({ length }) => length >= minLength && length <= maxLength);
  if (fitting.length < Math.min(2, options.length)) return undefined;
  const { value, variety, numbered } = oneOf(fitting);
  const lengths = fitting.map(({ length }) => length);
  const separator = /^[A-Z][a-z]/.test(fitting[0]) ? " " : "-";
  const drawn = { value, variety, separator, shortest: Math.min(...lengths), longest: Math.max(...lengths) };
  return {
    value,
    variety,
    numbered: (number, most) => numbered?.(number, most) ?? numberedText(drawn, bounds, number, most),
  };
}

/** Nothing if the text cannot meet the bounds unharmed. */
export function fitText(source: TextSource, bounds: Constraints): Values | undefined {
  return isDrawn(source) ? fitDrawn(source, bounds) : fitOptions(source, bounds);
}

/** Words where there is room for them, and else a code. */
export function anyText(bounds: Constraints): Values {
  const { minLength = 0, maxLength = Infinity } = bounds;
  const filler = {
    value: fake("words", Math.max(2, minLength)),
    shortest: minLength,
    longest: Infinity,
    variety: 30,
    cutTo: minLength + 12,
    separator: " ",
  };
  const words = fitDrawn(faked("keyword"), bounds) ?? fitDrawn(filler, bounds);
  if (words) return words;
  const length = Math.min(maxLength, Math.max(minLength, 8));
  return {
    value: length === 0 ? "" : fake("alphanumeric", length),
    variety: Math.min(CODE_LETTERS.length ** length, 1e15),
    numbered: (number, most) => codeFor(number, most, bounds),
  };
}
