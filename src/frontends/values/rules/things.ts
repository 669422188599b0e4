import { faked } from "./fakes.js";
import type { NameRule } from "./rule.js";
import { options, patterned, phrase } from "./texts.js";
import { STORY_TITLE } from "./writing.js";

const COMPANIES = `company, organization, organisation, org, vendor, supplier, manufacturer, publisher, brand, business,
  employer, tenant, merchant, carrier`;
const FILES = "file, attachment, upload, blob, asset, backup, track, song";
const KINDS = "kind, mode, class, style, subtype";
const KIND_NAMES = [options("standard, basic, premium, custom, internal, external"), options("A, B, C")];

const CODES = [patterned("[A-Z]{3}-\\d{5}", { variety: 1e9 }), patterned("[A-Z]{3}", { separator: "_" })];
const CARD_BRANDS = options("Visa, Mastercard, Amex, Discover");
const LANGUAGE_CODES = options("en, de, fr, es, it, pt, nl, pl, sv, ja, ko, zh");
const LOCALES = options("en-US, en-GB, de-DE, fr-FR, es-ES, it-IT, pt-BR, nl-NL, ja-JP, zh-CN");

export const THING_RULES: readonly NameRule[] = [
  { things: COMPANIES, subjects: "store, shop, account, workspace", attributes: "name", text: [faked("company_name")] },
  { subjects: "film, movie, show, episode, game, video", attributes: "title, name", text: [STORY_TITLE] },
  { subjects: "book", attributes: "title, name", text: [faked("book.title"), STORY_TITLE] },
  { names: "album", subjects: "album", attributes: "title, name", text: [faked("music.album"), STORY_TITLE] },
  { subjects: "track, song", attributes: "title, name", text: [faked("music.songName"), STORY_TITLE] },
  { things: "artist, band", text: [faked("music.artist")] },
  {
    subjects: "playlist",
    attributes: "name, title",
    text: [
      phrase("Morning, Weekend, Road Trip, Workout, Late Night, Summer", "Mix, Classics, Favorites, Hits, Essentials"),
    ],
  },
  {
    things: "genre",
    text: [options("Rock, Jazz, Pop, Blues, Classical, Folk, Reggae, Metal, Soul, Country, Latin, Electronic")],
  },
  {
    names: "category, subcategory",
    subjects: "category, subcategory",
    attributes: "name, title",
    text: [options("Sports, Travel, Music, Family, Science, History, Games, Food, Nature, Health, Technology, Art")],
  },
  {
    owners: "media_type",
    wholeNames: "name",
    text: [options("MP3, AAC, FLAC, WAV, Ogg Vorbis, Opus, ALAC, AIFF, MPEG-4 video, WebM video")],
  },
  {
    subjects: "language, culture",
    attributes: "name, native_name, english_name",
    text: [
      options(
        "English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Swedish, Japanese, Korean, Mandarin",
      ),
    ],
  },
  { names: "language, lang", subjects: "language, lang", attributes: "code, iso, iso_code", text: [LANGUAGE_CODES] },
  { names: "locale, culture", subjects: "locale", attributes: "code", text: [LOCALES, LANGUAGE_CODES] },
  {
    subjects: "currency",
    attributes: "name",
    text: [options("US Dollar, Euro, Pound Sterling, Yen, Swiss Franc, Indian Rupee, Mexican Peso, Won, Rand, Zloty")],
  },
  { owners: "currency", wholeNames: "code, currency_code", text: [faked("currency_code")] },
  { names: "currency, currency_code", text: [options("USD, EUR, GBP, JPY, CAD, AUD, CHF, INR, BRL, SEK")] },
  {
    things: "department",
    subjects: "team, group",
    attributes: "name",
    text: [
      options(
        "Engineering, Design, Marketing, Sales, Support, Finance, Legal, Research, Operations, Security, Product, Logistics",
      ),
    ],
  },
  {
    things: "tag, topic, keyword",
    subjects: "label",
    attributes: "name",
    text: [options("featured, new, popular, sale, urgent, howto, news, review, tips, design, travel, ideas")],
  },
  { subjects: "pet, dog, cat, animal", attributes: "name", text: [faked("animal.petName")] },
  { things: "role", text: [options("admin, member, editor, viewer, owner")], number: [0, 3] },
  { names: "tier", things: "plan", text: [options("Free, Starter, Pro, Team, Business, Enterprise")], number: [1, 3] },
  {
    names: "action",
    subjects: "event",
    attributes: "name, type",
    text: [options("signup, login, purchase, download, share, search, logout")],
  },
  { names: "industry", text: [faked("industry")] },
  { names: "special_feature, feature", text: [options("Trailers, Commentaries, Subtitles, Interviews")] },
  {
    subjects: "order, payment, invoice",
    attributes: "status, state",
    text: [options("pending, paid, cancelled, refunded")],
  },
  {
    names: "state, stage",
    things: "status",
    text: [options("active, pending, completed, archived"), options("A, P, C")],
    number: [0, 3],
  },
  { names: "priority, severity", text: [options("low, medium, high")], number: [1, 5] },
  { names: "visibility", text: [options("public, private")], number: [0, 1] },
  { subjects: "payment", attributes: "method, type", text: [options("card, transfer, cash, wallet")] },
  { subjects: "card", attributes: "type, brand, network", text: [CARD_BRANDS] },
  { names: "card_number", text: [faked("credit_card_number")] },
  { names: "last_4, last_4_digits, last_four", text: [patterned("\\d{4}")], number: [1000, 9999], isDigits: true },
  { names: "iban", text: [faked("iban")] },
  { names: "bic, swift", text: [faked("bic8")] },
  { names: "isbn, isbn_13, ean, barcode", text: [faked("isbn13"), faked("isbn10")] },
  { names: "unit, unit_measure_code, uom", text: [options("ea, kg, g, l, m, cm, box")] },
  {
    subjects: "company, organization, organisation",
    attributes: "size",
    text: [options("1-10, 11-50, 51-200, 201-1000")],
    number: [2, 500],
  },
  { wholeNames: "size", except: { subjects: FILES, attributes: "size" }, text: [options("XS, S, M, L, XL")] },
  { subjects: "shirt, clothing", attributes: "size", text: [options("XS, S, M, L, XL")] },
  { subjects: "film, movie", attributes: "rating", text: [options("G, PG, PG-13, R")] },
  { names: `${KINDS}, type`, text: KIND_NAMES, isVague: true },
  { names: `${KINDS}, type`, number: [1, 3], priority: -1 },
  { subjects: "type", attributes: "name", text: KIND_NAMES, number: [1, 3] },
  { names: "sku, code, reference, ref, serial, coupon", text: CODES },
  { names: "number, no", text: [patterned("[1-9]\\d{7}")], number: [1, 1000] },
  {
    things: "reason",
    text: [options("Requested by customer, Duplicate, No longer needed, Entered by mistake, Other")],
  },
  { names: "currency_symbol", subjects: "currency", attributes: "symbol", text: [options("$, €, £, ¥")] },
  { names: "short_code", owners: "emoji", text: [options("thumbsup, heart, smile, tada, eyes, rocket, fire, clap")] },
  { names: "number_prefix, invoice_prefix", text: [patterned("[A-Z]{3}", { separator: "" })] },
  {
    names: "footer",
    text: [options("Thank you for your business., Questions? Reply to this message.")],
    isVague: true,
  },
  { names: "weight_unit", text: [options("kg, g, lb, oz")] },
  { names: "shipping_method, delivery_method", text: [options("standard, express, overnight, pickup")], isVague: true },
  {
    names: "make",
    subjects: "vehicle, car",
    attributes: "brand",
    text: [options("Toyota, Ford, Honda, Volkswagen, Kia, Volvo")],
  },
  { names: "vin", text: [patterned("[A-HJ-NPR-Z0-9]{17}")] },
  { names: "tag_list", text: [["design, travel", "news, tips", "howto, ideas", "review"]] },
  { names: "routing_number", text: [patterned("[1-3]\\d{8}")] },
  { names: "material", text: [options("Cotton, Wool, Leather, Steel, Aluminum, Oak, Glass, Plastic")] },
];
