import { ADDRESS_MEMBERS } from "./members.js";
import type { Stream } from "../../random/stream.js";
import type { Sampler } from "../sampler.js";
import { COUNTRY_NAMES } from "./countries.js";
import type { LocaleData } from "./locale-data.js";
import { streets } from "./streets.js";

export interface Locality {
  /** What goes before the street. */
  readonly district: string;
  readonly city: string;
  readonly state: string | null;
  readonly stateCode: string | null;
  readonly postcode: string | null;
  readonly latitude: number | null;
  readonly longitude: number | null;
}

/** Addresses, each with an invented street in one of the places. */
export function addressesAt(drawPlace: (stream: Stream) => Locality, locale: LocaleData): Sampler {
  const { countryCode } = locale;
  const country = COUNTRY_NAMES[countryCode];
  const drawStreet = streets(locale).draw;
  return {
    type: "any",
    members: ADDRESS_MEMBERS,
    cost: 12,
    sample(run) {
      const { district, city, state, stateCode, postcode, latitude, longitude } = drawPlace(run.stream);
      const street = district + drawStreet(run.stream);
      const optional = (state?.length ?? 0) + (stateCode?.length ?? 0) + (postcode?.length ?? 0);
      run.spendCharacters(street.length + city.length + country.length + countryCode.length + optional);
      return { street, city, state, stateCode, postcode, country, countryCode, latitude, longitude };
    },
  };
}
