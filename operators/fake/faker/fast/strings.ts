import type { Faker } from "@faker-js/faker";
import { capture } from "../../../text/capture.js";
import type { Sink } from "../../../text/sink.js";

const HEX = "0123456789abcdef";
const UUID = "00000000-0000-4000-8000-000000000000";
const ZERO = 0x30;
const VARIANT_AT = 19;

function writeUuid(draw: () => number, sink: Sink): void {
  sink.reserve(UUID.length);
  const { bytes } = sink;
  for (let at = 0; at < UUID.length; at += 1) {
    const code = UUID.charCodeAt(at);
    bytes[at] = code === ZERO ? HEX.charCodeAt((draw() * 16) | 0) : code;
  }
  // faker draws the variant last, and adds before it rounds.
  bytes[VARIANT_AT] = HEX.charCodeAt((draw() * 4 + 8) | 0);
  sink.length = UUID.length;
}

/** Text that is drawn a character at a time. */
export function speedUpStrings(faker: Faker, draw: () => number): void {
  const { helpers, location, string } = faker;
  const { replaceSymbols } = helpers;
  const { uuid } = string;

  /** Puts a digit for each `#`. The first of a run is at least `lowestFirst`. */
  const withDigits = (pattern: string, lowestFirst: number): string => {
    let text = "";
    let lowest = lowestFirst;
    for (const symbol of pattern) {
      text += symbol === "#" ? HEX[lowest + ((draw() * (10 - lowest)) | 0)] : symbol;
      lowest = symbol === "#" ? 0 : lowestFirst;
    }
    return text;
  };

  helpers.replaceSymbols = (pattern = "") => (/[?*]/.test(pattern) ? replaceSymbols(pattern) : withDigits(pattern, 0));
  location.buildingNumber = () => withDigits(helpers.arrayElement(faker.definitions.location.building_number), 1);
  string.uuid = (options?: object) => (options ? uuid(options) : capture(writeUuid, draw));
}
