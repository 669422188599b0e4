import { addressesAt } from "../../fake/address/address.js";
import type { LocaleData } from "../../fake/address/locale-data.js";
import { inventedPlaces } from "../../fake/address/invented.js";
import type { Sampler } from "../../fake/sampler.js";

export const addressSampler = (locale: LocaleData): Sampler => addressesAt(inventedPlaces(locale), locale);
