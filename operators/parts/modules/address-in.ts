import type { LocaleData } from "../../fake/address/locale-data.js";
import { PLACES } from "../../fake/address/in.generated.js";
import { realAddresses } from "../../fake/address/real.js";
import type { Sampler } from "../../fake/sampler.js";

export const addressSampler = (locale: LocaleData): Sampler => realAddresses(PLACES, locale);
