import { suggestType } from "../../operators/fake/fake.js";
import { FAKER_SUBJECT, type Listing, listTypes, sampleOf } from "../../operators/fake/listing.js";
import { englishShare } from "../../operators/fake/locale/fallback.js";
import { getLocale, type Locale } from "../../operators/fake/locale/locale.js";
import { didYouMean } from "../../operators/suggest.js";
import { quoteName } from "../../operators/value/describe.js";
import { stringify } from "../../operators/value/stringify.js";
import { standardOutput } from "../output/node/destination.js";
import { Reported } from "./report.js";

const LONGEST_SAMPLE = 72;
const MARKS = { none: "", some: "   [partly English]", all: "   [English]" };

function entryText(listing: Listing, locale: Locale): string {
  const {
    subject,
    names: [name, ...aliases],
    signature,
    description,
  } = listing;
  const letters = [...stringify(sampleOf(listing, locale))];
  const sample = letters.length > LONGEST_SAMPLE ? `${letters.slice(0, LONGEST_SAMPLE).join("")}…` : letters.join("");
  const heading = `  ${name}${signature}${MARKS[englishShare(listing, locale)]}`;
  if (subject === FAKER_SUBJECT) return `${heading}\n      ${sample}\n`;
  return `${heading}${aliases.length > 0 ? `   also: ${aliases.join(", ")}` : ""}\n      ${description}\n      ${sample}\n`;
}

export async function typesCommand(word: string | undefined, flags: { locale?: string }): Promise<void> {
  const locale = getLocale(flags.locale ?? "en");
  const listings = listTypes(word);
  if (word !== undefined && listings.length === 0) {
    process.stderr.write(
      `No type matches ${quoteName(word)}${didYouMean(suggestType(word, new Map()), "Leave the word out to list them all.")}\n`,
    );
    throw new Reported();
  }
  const sections = listings.map((listing, at) => {
    const { subject } = listing;
    const title = subject === FAKER_SUBJECT ? "faker's methods, with faker's own arguments" : subject;
    const heading = subject === listings[at - 1]?.subject ? "" : `${at > 0 ? "\n" : ""}${title}\n`;
    return heading + entryText(listing, locale);
  });
  await standardOutput().write(Buffer.from(sections.join("")));
}
