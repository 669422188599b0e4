import { cat, fake } from "../expressions.js";
import { options, patterned, phrase, prose, type Rule, whole } from "./rule.js";

const STORY_TITLE = phrase(
  "Silent|Golden|Last|Hidden|Broken|Midnight|Distant|Wild|Frozen|Secret",
  "River|Empire|Summer|Garden|Signal|Harbor|Promise|Horizon|Journey|Kingdom",
);
const PLOT = phrase(
  "A retired detective|A young pilot|An unlikely hero|A small-town doctor",
  "uncovers|must escape|sets out to end",
  "a family secret|an old feud|a conspiracy",
  "in Lisbon|at sea|before dawn",
);
const SLOGAN = prose(fake("catch_phrase"), 8, 90, 1000, 30);
const SENTENCE = prose(cat(fake("catch_phrase"), " to ", fake("bs"), "."), 20, 190, 10_000, 80);
const SHORT_NAME = phrase(
  "Blue|Nova|Swift|Bright|Prime|North|Open|Clear",
  "Atlas|Orbit|Harbor|Summit|Pulse|Beacon|Forge|Compass",
);
const CODES = [patterned("[A-Z]{3}-\\d{5}", 9, 9, 1e9), patterned("[A-Z]{3}", 3, 3, 17_576, "_")];
const LANGUAGE_CODES = options("en, de, fr, es, it, pt, nl, pl, sv, ja, ko, zh");
const LOCALES = options("en-US, en-GB, de-DE, fr-FR, es-ES, it-IT, pt-BR, nl-NL, ja-JP, zh-CN");

export const THING_RULES: readonly Rule[] = [
  {
    names:
      "(company|organization|organisation|org|vendor|supplier|manufacturer|publisher|brand|business|employer|tenant|merchant|carrier)( name)?|(store|shop|account|workspace) name",
    text: [prose(fake("company_name"), 2, 110, 100, 20)],
  },
  {
    names: "(product|item|product_model) (name|title)|product",
    text: [prose(fake("commerce.productName"), 3, 60, 200, 25)],
  },
  { names: "(film|movie|show|episode|game|video) (title|name)", text: [STORY_TITLE] },
  { names: "book (title|name)", text: [prose(fake("book.title"), 1, 80, 40, 30), STORY_TITLE] },
  { names: "album( title| name)?", text: [prose(fake("music.album"), 1, 100, 200, 30), STORY_TITLE] },
  { names: "(track|song) (title|name)", text: [prose(fake("music.songName"), 1, 100, 80, 30), STORY_TITLE] },
  { names: "(artist|band)( name)?", text: [prose(fake("music.artist"), 1, 60, 200, 20)] },
  {
    names: "playlist (name|title)",
    text: [phrase("Morning|Weekend|Road Trip|Workout|Late Night|Summer", "Mix|Classics|Favorites|Hits|Essentials")],
  },
  {
    names: "genre( name)?",
    text: [options("Rock, Jazz, Pop, Blues, Classical, Folk, Reggae, Metal, Soul, Country, Latin, Electronic")],
  },
  {
    names: "(category|subcategory)( name| title)?",
    text: [options("Sports, Travel, Music, Family, Science, History, Games, Food, Nature, Health, Technology, Art")],
  },
  {
    names: "media_type:name",
    text: [options("MP3, AAC, FLAC, WAV, Ogg Vorbis, Opus, ALAC, AIFF, MPEG-4 video, WebM video")],
  },
  {
    names: "(language|culture) name",
    text: [
      options(
        "English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Swedish, Japanese, Korean, Mandarin",
      ),
    ],
  },
  { names: "(language|lang)( code)?", text: [LANGUAGE_CODES] },
  { names: "locale( code)?|culture", text: [LOCALES, LANGUAGE_CODES] },
  {
    names: "currency name",
    text: [options("US Dollar, Euro, Pound Sterling, Yen, Swiss Franc, Indian Rupee, Mexican Peso, Won, Rand, Zloty")],
  },
  { names: "currency:(currency_)?code", text: [whole(fake("currency_code"), 3, 3, 100)] },
  { names: "currency(_code)?", text: [options("USD, EUR, GBP, JPY, CAD, AUD, CHF, INR, BRL, SEK")] },
  {
    names: "department( name)?|(team|group) name",
    text: [
      options(
        "Engineering, Design, Marketing, Sales, Support, Finance, Legal, Research, Operations, Security, Product, Logistics",
      ),
    ],
  },
  {
    names: "(tag|topic|keyword)( name)?|label name",
    text: [options("featured, new, popular, sale, urgent, howto, news, review, tips, design, travel, ideas")],
  },
  { names: "(pet|dog|cat|animal) name", text: [prose(fake("animal.petName"), 1, 20, 15, 8)] },
  { names: "role( name)?", text: [options("admin, member, editor, viewer, owner")], number: [0, 3] },
  { names: "plan( name)?|tier", text: [options("Free, Starter, Pro, Team, Business, Enterprise")], number: [1, 3] },
  { names: "event (name|type)|action", text: [options("signup, login, purchase, download, share, search, logout")] },
  { names: "industry", text: [prose(fake("industry"), 3, 30, 40)] },
  { names: "special_feature|feature", text: [options("Trailers, Commentaries, Subtitles, Interviews")] },
  { names: "(film|movie) rating", text: [options("G, PG, PG-13, R")] },
  { names: "(order|payment|invoice) (status|state)", text: [options("pending, paid, cancelled, refunded")] },
  {
    names: "status( name)?|state|stage",
    text: [options("active, pending, completed, archived"), options("A, P, C")],
    number: [0, 3],
  },
  { names: "priority|severity", text: [options("low, medium, high")], number: [1, 5] },
  { names: "visibility", text: [options("public, private")], number: [0, 1] },
  { names: "payment (method|type)", text: [options("card, transfer, cash, wallet")] },
  { names: "card (type|brand)", text: [options("Visa, Mastercard, Amex, Discover")] },
  { names: "card_number", text: [whole(fake("credit_card_number"), 13, 19, 1e9)] },
  {
    names: "last_4(_digits)?|last_four",
    text: [patterned("\\d{4}", 4, 4, 10_000)],
    number: [1000, 9999],
    isDigits: true,
  },
  { names: "iban", text: [whole(fake("iban"), 22, 22, 1e12)] },
  { names: "bic|swift", text: [whole(fake("bic8"), 8, 8, 1e6)] },
  { names: "isbn(_13)?|ean|barcode", text: [whole(fake("isbn13"), 13, 13, 1e8), whole(fake("isbn10"), 10, 10, 1e8)] },
  { names: "unit|unit_measure_code|uom", text: [options("ea, kg, g, l, m, cm, box")] },
  { names: ":size", text: [options("XS, S, M, L, XL")] },
  {
    names: "type( name)?|kind|mode|class|style|subtype",
    text: [options("standard, basic, premium, custom, internal, external"), options("A, B, C")],
    number: [1, 3],
  },
  { names: "sku|code|reference|ref|serial|coupon", text: CODES },
  { names: "number|no", text: [patterned("[1-9]\\d{7}", 8, 8, 9e7)], number: [1, 1000] },
  { names: "key", text: [patterned("(app|user|mail|site)_(theme|limit|mode|color|plan)", 8, 10, 20, "_")] },
  {
    names: "error(_message)?|exception",
    text: [options("Connection timed out, Permission denied, Not found, Invalid input")],
    presence: 0.2,
  },
  {
    names: "reason( name)?",
    text: [options("Requested by customer, Duplicate, No longer needed, Entered by mistake, Other")],
  },
  { names: "(film|movie|book|episode) (description|summary)|plot|synopsis", text: [PLOT] },
  { names: "(product|item) description", text: [prose(fake("commerce.productDescription"), 15, 500, 5, 120)] },
  {
    names: "review|feedback|review (comment|body|text|content)",
    text: [
      phrase(
        "Great quality|Good value|Works as described|Not bad",
        "and|plus",
        "quick delivery|friendly service|easy to use",
      ),
    ],
  },
  {
    names:
      "description|desc|summary|comment|note|remark|body|content|text|message|detail|bio|biography|about|excerpt|abstract|instruction|caption",
    text: [SENTENCE, SLOGAN],
  },
  { names: "title|subject|headline|heading|subtitle|tagline", text: [SLOGAN, STORY_TITLE] },
  { names: "name|label|alias|project", text: [SHORT_NAME] },
];
