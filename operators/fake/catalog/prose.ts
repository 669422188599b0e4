import { repeated, table, text, type Text } from "../../text/text.js";
import { countedType, type FakeType, textType } from "../definition.js";
import { type Locale, perLocale } from "../locale/locale.js";
import { entriesOf } from "../locale/patterns.js";
import { domainName } from "./internet.js";

/** Some locales list phrases, which would upset the counts. */
const vocabulary = perLocale((locale) => [
  ...new Set(entriesOf(locale, "lorem.word").flatMap((entry) => entry.split(/\s+/))),
]);
const word = perLocale((locale) => table(vocabulary(locale)));
const firstWord = perLocale((locale) =>
  table(vocabulary(locale).map((entry) => entry.replace(/^./u, (letter) => letter.toUpperCase()))),
);

function words(min: number, max: number, locale: Locale): Text {
  return repeated(word(locale), min, max, " ");
}

function sentence(min: number, max: number, locale: Locale): Text {
  return text`${repeated(word(locale), min, max, " ", firstWord(locale))}.`;
}

function sentences(min: number, max: number, locale: Locale): Text {
  return repeated(sentence(4, 10, locale), min, max, " ");
}

function lines(marker: string, content: (locale: Locale) => Text): (min: number, max: number, locale: Locale) => Text {
  return (min, max, locale) => repeated(text`${marker}${content(locale)}`, min, max, "\n");
}

const phrase = (locale: Locale): Text => words(1, 4, locale);
const statements = lines("", (locale) => text`${word(locale)} = ${word(locale)}(${word(locale)});`);

export const PROSE_TYPES: readonly FakeType[] = [
  textType("word lorem.word", "A filler word.", word),
  countedType("words", "So many words, as one string.", [5], words),
  countedType("lorem.words", "So many words, as one string.", [3, 8], words),
  countedType("sentence", "A sentence of so many words.", [4, 10], sentence),
  countedType("lorem.sentence", "A sentence of so many words.", [4, 18], sentence),
  countedType("lorem.sentences", "So many sentences.", [2, 6], sentences),
  countedType("paragraph", "A paragraph of so many sentences.", [3, 7], sentences),
  countedType("lorem.paragraph", "A paragraph of so many sentences.", [3, 10], sentences),
  countedType("lorem.paragraphs", "So many paragraphs, with a blank line between them.", [2, 5], (min, max, locale) =>
    repeated(sentences(3, 7, locale), min, max, "\n\n"),
  ),
  textType("markdown.italicWord", "A word in italics.", (locale) => text`*${word(locale)}*`),
  textType("markdown.boldWord", "A word in bold.", (locale) => text`**${word(locale)}**`),
  textType("markdown.link", "A link.", (locale) => text`[${phrase(locale)}](https://${domainName(locale)})`),
  countedType("markdown.bulletPoints", "A list of so many bullet points.", [3, 8], lines("- ", phrase)),
  countedType(
    "markdown.listItems",
    "A numbered list of so many items, each written `1.`.",
    [3, 8],
    lines("1. ", phrase),
  ),
  countedType(
    "markdown.blockQuoteSingleLine",
    "A quotation of so many words.",
    [4, 18],
    (min, max, locale) => text`> ${sentence(min, max, locale)}`,
  ),
  countedType(
    "markdown.blockQuoteMultiLine",
    "A quotation of so many lines.",
    [2, 6],
    lines("> ", (locale) => sentence(4, 10, locale)),
  ),
  countedType(
    "markdown.code",
    "A fenced block of so many lines.",
    [3, 8],
    (min, max, locale) => text`\`\`\`\n${statements(min, max, locale)}\n\`\`\``,
  ),
];
