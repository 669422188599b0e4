import type { DocumentPlace } from "../reading/places.js";

const JSON_MEDIA = /^[^;]*[/+]json\s*(;|$)/i;
const ANY_MEDIA = /^(\*|application)\/\*\s*(;|$)/i;

/** The members that are named for a JSON media type, and then those for a range that includes JSON. */
export function jsonMediaIn(content: DocumentPlace | undefined): DocumentPlace[] {
  const media = content?.members() ?? [];
  return [JSON_MEDIA, ANY_MEDIA].flatMap((kind) => media.filter(({ key }) => kind.test(key)));
}

/** Swagger 2 has one schema for all the media types that an operation produces, or consumes. */
export function speaksJson(operation: DocumentPlace, keyword: "produces" | "consumes"): boolean {
  const types = (operation.child(keyword) ?? operation.top.child(keyword))?.members() ?? [];
  const isJson = ({ value }: DocumentPlace): boolean =>
    typeof value === "string" && (JSON_MEDIA.test(value) || ANY_MEDIA.test(value));
  return types.length === 0 || types.some(isJson);
}
