import type { Stream } from "../../random/stream.js";
import type { Draft, Sampler } from "../sampler.js";
import { addressesAt, type Locality } from "./address.js";
import { realDraft, type RealPlace } from "./draft.js";
import type { LocaleData } from "./locale-data.js";

/** A country's places, as `src/build/data/places.js` packs them. */
export interface PackedPlaces {
  /** Each one's name and code. */
  readonly states: readonly (readonly [string, string])[];
  /** How often each town is drawn. */
  readonly weights: readonly number[];
  /** A line for each: `name|state's index|place|place...`, where a place is `postcode,latitude,longitude,district`. */
  readonly towns: string;
}

function unpackTown(line: string, states: PackedPlaces["states"]): RealPlace[] {
  const [city, stateIndex, ...places] = line.split("|");
  const [state, stateCode] = states[Number(stateIndex)];
  const degrees = (text: string | undefined): number | null => (text ? Number(text) : null);
  return places.map((place) => {
    const [postcode, latitude, longitude, district = ""] = place.split(",");
    return { district, city, state, stateCode, postcode, latitude: degrees(latitude), longitude: degrees(longitude) };
  });
}

/** Draws a town by its weight, and one of its postcodes evenly. A town is unpacked when it is first drawn. */
export function realAddresses({ states, weights, towns }: PackedPlaces, locale: LocaleData): Sampler {
  const lines = towns.split("\n");
  const unpacked = Array<Locality[] | undefined>(lines.length);
  const placesOf = (town: number): Locality[] => (unpacked[town] ??= unpackTown(lines[town], states));
  const tickets = new Uint16Array(weights.reduce((sum, weight) => sum + weight));
  for (let town = 0, at = 0; town < weights.length; town += 1) tickets.fill(town, at, (at += weights[town]));
  const drawTown = (stream: Stream): number => tickets[stream.below(tickets.length)];
  const drawPlace = (stream: Stream): Locality => {
    const places = placesOf(drawTown(stream));
    return places[stream.below(places.length)];
  };
  let draft: Draft | undefined;
  return {
    ...addressesAt(drawPlace, locale),
    draft: () =>
      (draft ??= realDraft(
        lines.map((line) => unpackTown(line, states)),
        drawTown,
        locale,
      )),
  };
}
