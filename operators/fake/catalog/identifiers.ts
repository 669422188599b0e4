import { v7 } from "uuid";
import { DAY } from "../../date/calendar.js";
import type { Stream } from "../../random/stream.js";
import type { Sink } from "../../text/sink.js";
import { fromSymbols } from "../../text/symbols.js";
import { characters, choice, DIGITS, integer, sequence, text, type Text, UPPER, written } from "../../text/text.js";
import type { ValueType } from "../../value/json.js";
import { withCheckDigits } from "../checked.js";
import { mod97, weightedSum } from "../checksums.js";
import { type FakeType, sampledType, textType } from "../definition.js";
import { type Sampler, textSampler } from "../sampler.js";

const CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const HYPHEN = 45;

/** The hexadecimal digits of a word's two low bytes, as the bytes of a word. */
function fourHex(word: number): number {
  const apart = (word & 0xff) | ((word & 0xff00) << 8);
  const digits = ((apart >> 4) | (apart << 8)) & 0x0f0f0f0f;
  // Adding 6 carries from 10 up, and "a" stands 39 past the character after "9".
  return (digits + 0x30303030 + (((digits + 0x06060606) >> 4) & 0x01010101) * 39) | 0;
}

/** Writes sixteen bytes, given as little-endian words. */
function writeUuidWords(a: number, b: number, c: number, d: number, sink: Sink): void {
  sink.reserve(36);
  const { view, bytes, length } = sink;
  view.setInt32(length, fourHex(a), true);
  view.setInt32(length + 4, fourHex(a >> 16), true);
  view.setInt32(length + 9, fourHex(b), true);
  view.setInt32(length + 14, fourHex(b >> 16), true);
  view.setInt32(length + 19, fourHex(c), true);
  view.setInt32(length + 24, fourHex(c >> 16), true);
  view.setInt32(length + 28, fourHex(d), true);
  view.setInt32(length + 32, fourHex(d >> 16), true);
  bytes[length + 8] = bytes[length + 13] = bytes[length + 18] = bytes[length + 23] = HYPHEN;
  sink.length = length + 36;
}

/** RFC 9562 puts the version, 4, in the seventh byte's high half, and the variant, binary 10, at the top of the ninth. */
function writeUuid(stream: Stream, sink: Sink): void {
  writeUuidWords(
    stream.word(),
    (stream.word() & ~0xf00000) | 0x400000,
    (stream.word() & ~0xc0) | 0x80,
    stream.word(),
    sink,
  );
}

/** Milliseconds in the year before `now`. Identifiers cannot hold a time before 1970. */
function drawTimestamp(stream: Stream, now: number): number {
  return Math.max(0, now - stream.below(365 * DAY));
}

function uuidV7(now: number): Text {
  const [random, uuid] = [new Uint8Array(16), new Uint8Array(16)];
  const [randomWords, words] = [new DataView(random.buffer), new DataView(uuid.buffer)];
  const word = (at: number): number => words.getInt32(at, true);
  return written(36, 36, (stream, sink) => {
    for (let at = 0; at < 16; at += 4) randomWords.setInt32(at, stream.word(), true);
    v7({ random, msecs: drawTimestamp(stream, now) }, uuid);
    writeUuidWords(word(0), word(4), word(8), word(12), sink);
  });
}

function ulid(now: number): Text {
  const timestamp = written(10, 10, (stream, sink) => {
    const time = drawTimestamp(stream, now);
    for (let power = 2 ** 45; power >= 1; power /= 32) sink.byte(CROCKFORD.charCodeAt((time / power) & 31));
  });
  return sequence([timestamp, characters(CROCKFORD, 16)]);
}

function identifier(from: Text, type: ValueType): Sampler {
  return { ...textSampler(from, type), isUnique: true };
}

const ISBN_10_WEIGHTS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const ISBN_13_WEIGHTS = [1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3];

/** A language group of one digit, then the publisher and the title. */
const book = (): Text => text`${characters("012345")}${characters(DIGITS, 8)}`;
const isbn10 = (): Text =>
  withCheckDigits(book(), 1, (codes, start) => weightedSum(codes, start, ISBN_10_WEIGHTS) % 11);
const isbn13 = (): Text =>
  withCheckDigits(
    text`978${book()}`,
    1,
    (codes, start) => (10 - (weightedSum(codes, start, ISBN_13_WEIGHTS) % 10)) % 10,
  );

function twoDigits(min: number, max: number): Text {
  return written(2, 2, (stream, sink) => sink.digits(stream.between(min, max), 2));
}

/** France's NIR, which is what jgd-rs gives: sex, year, month, department, commune, order and a key. */
function healthInsuranceCode(): Text {
  const department = choice([twoDigits(1, 19), twoDigits(21, 95)], [1, 4]);
  const body = sequence([
    characters("12"),
    twoDigits(0, 99),
    twoDigits(1, 12),
    department,
    integer(100, 990),
    integer(100, 999),
  ]);
  return withCheckDigits(body, 2, (codes, start, end) => 97 - mod97(codes, start, end));
}

const PLATE_FORMATS: Readonly<Record<string, string[]>> = {
  fr: ["??-^##-??"],
  it: ["??###??"],
  de: ["?-?? ^###", "??-?? ^##", "???-? ^##"],
  pt_BR: ["???#?##"],
  en_GB: ["??## ???"],
  cy: ["C?## ???"],
};
const PLATE_SYMBOLS = { "?": UPPER.replace(/[IOQU]/g, ""), "#": DIGITS, "^": DIGITS.slice(1) };

export const IDENTIFIER_TYPES: readonly FakeType[] = [
  sampledType("uuid uuid.v4", "A random UUID (version 4).", () => identifier(written(36, 36, writeUuid), "uuid")),
  sampledType("uuid_v7", "A version 7 UUID, timed in the year before `now`.", ({ now }) =>
    identifier(uuidV7(now), "uuid"),
  ),
  sampledType("ulid", "A ULID, timed in the year before `now`.", ({ now }) => identifier(ulid(now), "text")),
  textType("isbn10 barcode.isbn10", "An ISBN of 10 characters.", isbn10),
  textType("isbn13 barcode.isbn13", "An ISBN of 13 digits.", isbn13),
  textType("barcode.isbn", "An ISBN of either length.", () => choice([isbn10(), isbn13()])),
  textType(
    "administrative.healthInsuranceCode",
    "A French social security number with its key, in every locale.",
    healthInsuranceCode,
  ),
  textType("automotive.licencePlate", "A licence plate.", ({ name }) =>
    choice((PLATE_FORMATS[name] ?? ["???-####", "^???###"]).map((format) => fromSymbols(format, PLATE_SYMBOLS))),
  ),
];
