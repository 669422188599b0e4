import type { FakeType } from "../definition.js";
import { AMOUNT_TYPES } from "./amounts.js";
import { COLOR_TYPES } from "./colors.js";
import { COMPANY_TYPES } from "./companies.js";
import { PHONE } from "./contacts.js";
import { FILE_TYPES } from "./files.js";
import { FINANCE_TYPES } from "./finance.js";
import { IDENTIFIER_TYPES } from "./identifiers.js";
import { INTERNET_TYPES } from "./internet.js";
import { NUMBER_TYPES } from "./numbers.js";
import { PATTERN_TYPES } from "./patterns.js";
import { PEOPLE_TYPES } from "./people.js";
import { PLACE_TYPES } from "./places.js";
import { PROSE_TYPES } from "./prose.js";
import { TIME_TYPES } from "./time.js";
import { WRITING_TYPES } from "./writing.js";

/** Our own types, by subject. The rest of the catalog is faker's methods. */
export const SUBJECTS: Readonly<Record<string, readonly FakeType[]>> = {
  Numbers: [...NUMBER_TYPES, ...AMOUNT_TYPES],
  "Options and patterns": PATTERN_TYPES,
  People: [...PEOPLE_TYPES, PHONE],
  Places: PLACE_TYPES,
  Companies: COMPANY_TYPES,
  Internet: INTERNET_TYPES,
  Identifiers: IDENTIFIER_TYPES,
  Finance: FINANCE_TYPES,
  Prose: PROSE_TYPES,
  Writing: WRITING_TYPES,
  Time: TIME_TYPES,
  Files: FILE_TYPES,
  Colours: COLOR_TYPES,
};

export const OWN_TYPES: ReadonlyMap<string, FakeType> = new Map(
  Object.values(SUBJECTS).flatMap((types) => types.flatMap((type) => type.names.map((name) => [name, type] as const))),
);
