import { type Drawer, entryFor, type LocaleData } from "./locale-data.js";

const upTo = (max: number): string => `{{number.int({"min":1,"max":${max}})}}`;

const SURNAME = "{{person.last_name}}";
const STREET = "{{location.street}}";

type Streets = (expand: LocaleData["expand"]) => Drawer;

/** A number, a name and a kind of street. A kind that is given twice is twice as likely. */
function numbered(highest: number, names: string, kinds: string): Streets {
  return (expand) => {
    const { draw, write } = expand(
      names.split(/\s+/).flatMap((name) => kinds.split(" ").map((kind) => ` ${name} ${kind}`)),
    );
    return {
      draw: (stream) => stream.between(1, highest) + draw(stream),
      write: (stream, sink) => (sink.number(stream.between(1, highest)), write(stream, sink)),
    };
  };
}

function oneOf(patterns: readonly string[]): Streets {
  return (expand) => expand(patterns);
}

const AMERICAN_NAMES = `Adams Cedar Center Cherry Chestnut Church Elm Forest Franklin Highland Hill Jackson Jefferson Lake
  Lincoln Madison Main Maple Meadow Mill Oak Park Pine Ridge River Spring Sunset Walnut Washington Willow`;
const BRITISH_NAMES = `Albert Alexandra Beech Bridge Castle Chapel Church George Grange Grove Highfield Kings Manor Market
  Meadow Mill North Orchard Park Queens School Springfield Station Victoria West Windsor York`;
const PLAIN_NAMES = "Airport Bank Canal College Court Garden Hospital Lake Main Market Park Railway School Station";

/** By locale or country, where faker's streets have long numbers, rare kinds or two languages in them. */
const PATTERNS: Readonly<Record<string, Streets>> = {
  "US en_CA": numbered(9999, AMERICAN_NAMES, "Street Street Avenue Road Drive Lane Court"),
  "AU en_GB IE": numbered(150, BRITISH_NAMES, "Road Road Street Avenue Lane Close Crescent"),
  "BD IN IQ MN NP": numbered(250, PLAIN_NAMES, "Road Road Street"),
  "NG ZA": numbered(250, SURNAME, "Road Street Street Avenue"),
  "cy FR GH HK LU MV PK SA SN TH": oneOf([`${upTo(150)} ${STREET}`]),
  "AT CH DE IL KR SI": oneOf([`${STREET} ${upTo(150)}`]),
  BR: oneOf(["Rua", "Rua", "Avenida"].map((kind) => `${kind} {{person.firstName}} ${SURNAME}, ${upTo(2500)}`)),
  CN: oneOf(["路", "街"].map((kind) => `{{person.firstName}}${kind}${upTo(500)}号`)),
  ES: oneOf(
    ["Calle", "Calle", "Avenida", "Plaza"].map((kind) => `${kind} {{person.firstName}} ${SURNAME}, ${upTo(150)}`),
  ),
  fr_CA: oneOf(["rue", "rue", "avenue", "boulevard", "chemin"].map((kind) => `${upTo(9999)}, ${kind} ${SURNAME}`)),
  JP: oneOf([`${upTo(5)}-${upTo(30)}-${upTo(20)}`]),
  ku_kmr_latin: oneOf([`Kolana {{person.firstName}} ${upTo(150)}`]),
  VN: oneOf([`${upTo(300)} Đường ${SURNAME} {{person.firstName}}`]),
};

export function streets(locale: LocaleData): Drawer {
  return (entryFor(PATTERNS, locale) ?? oneOf(["{{location.street_address.normal}}"]))(locale.expand);
}
