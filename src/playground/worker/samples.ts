import { listTypes, sampleOf } from "../../../operators/fake/listing.js";
import { getLocale } from "../../../operators/fake/locale/locale.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { EditorDraft } from "../protocol.js";
import { clip } from "./clip.js";

const LONGEST_SAMPLE = 120;

export function samples(draft: EditorDraft): Map<string, string> {
  const locale = getLocale(draft.locale || "en");
  return new Map(
    listTypes().map((listing) => [listing.names[0], clip(stringify(sampleOf(listing, locale)), LONGEST_SAMPLE)]),
  );
}
