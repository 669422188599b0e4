import type { Stream } from "../../random/stream.js";
import type { Run } from "../../run.js";
import type { Sink } from "../../text/sink.js";
import { packTable, writeEntry } from "../../text/tables.js";
import type { Draft } from "../sampler.js";
import type { Locality } from "./address.js";
import { COUNTRY_NAMES } from "./countries.js";
import type { LocaleData } from "./locale-data.js";
import { streets } from "./streets.js";

/** Real places have all their text. Those of one town share its city and state. */
export type RealPlace = Locality & Readonly<Record<"state" | "stateCode" | "postcode", string>>;

/** A column of text with each different text once, which keeps more of it in the processor's cache. */
function columnOf(texts: readonly string[]): (row: number, sink: Sink) => void {
  const indexes = new Map([...new Set(texts)].map((text, at) => [text, at]));
  const table = packTable([...indexes.keys()]);
  const entries = Uint32Array.from(texts, (text) => indexes.get(text) as number);
  return (row, sink) => writeEntry(table, entries[row], sink);
}

/** Real addresses, from columns of bytes. Among objects and strings, most of a draw's time is spent waiting for memory. */
export function realDraft(
  towns: readonly RealPlace[][],
  drawTown: (stream: Stream) => number,
  locale: LocaleData,
): Draft {
  const places = towns.flat();
  const starts = new Int32Array(towns.length + 1);
  towns.forEach(({ length }, town) => (starts[town + 1] = starts[town] + length));
  const [city, state, stateCode] = (["city", "state", "stateCode"] as const).map((key) =>
    columnOf(towns.map(([first]) => first[key])),
  );
  const [district, postcode] = (["district", "postcode"] as const).map((key) =>
    columnOf(places.map((each) => each[key])),
  );
  const points = Float64Array.from(places.flatMap(({ latitude, longitude }) => [latitude ?? NaN, longitude ?? NaN]));
  const degrees = (at: number): number | null => (Number.isNaN(points[at]) ? null : points[at]);
  const country = packTable([COUNTRY_NAMES[locale.countryCode], locale.countryCode]);
  const street = streets(locale).write;
  const drawn = { stream: undefined as Stream | undefined, town: 0, place: 0 };
  const draft = {
    draw({ stream }: Run): void {
      const town = drawTown(stream);
      drawn.stream = stream;
      drawn.town = town;
      drawn.place = starts[town] + stream.below(starts[town + 1] - starts[town]);
      draft.latitude = degrees(drawn.place * 2);
      draft.longitude = degrees(drawn.place * 2 + 1);
    },
    street: (sink: Sink): void => (district(drawn.place, sink), street(drawn.stream as Stream, sink)),
    city: (sink: Sink): void => city(drawn.town, sink),
    state: (sink: Sink): void => state(drawn.town, sink),
    stateCode: (sink: Sink): void => stateCode(drawn.town, sink),
    postcode: (sink: Sink): void => postcode(drawn.place, sink),
    country: (sink: Sink): void => writeEntry(country, 0, sink),
    countryCode: (sink: Sink): void => writeEntry(country, 1, sink),
    latitude: null as number | null,
    longitude: null as number | null,
  };
  return draft;
}
