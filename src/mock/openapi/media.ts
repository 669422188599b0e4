// Small bodies of other types than JSON.
import type { Json } from "../../../operators/value/json.js";

/** One transparent pixel, and an archive without files. */
const PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAAC0lEQVR4nGNgAAIAAAUAAXpeqz8AAAAASUVORK5CYII=";
const ZIP = "UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA==";
const SENTENCE = "This is a mock.";

const bytesOf = (base64: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

const PDF = `%PDF-1.1
1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj
2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj
3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 595 842]>> endobj
trailer <</Root 1 0 R /Size 4>>
%%EOF
`;

const SMALL_BODIES: readonly (readonly [type: RegExp, body: string | Uint8Array<ArrayBuffer>])[] = [
  [/svg/, '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'],
  // Browsers tell an image's format by its bytes.
  [/^image\//, bytesOf(PNG)],
  [/[/+]zip/, bytesOf(ZIP)],
  [/pdf/, PDF],
  [/html/, `<!doctype html><title>Mock</title><p>${SENTENCE}</p>`],
  [/[/+]xml/, '<?xml version="1.0" encoding="UTF-8"?><response/>'],
  [/csv/, "id,name\n1,mock\n"],
  [/event-stream/, "data: {}\n\n"],
  [/ndjson|jsonl|yaml/, "{}\n"],
];

/** `drawn` is a value of the body's schema, which serves for plain text. */
export function smallBody(mediaType: string, drawn: () => Json | undefined): string | Uint8Array<ArrayBuffer> {
  const known = SMALL_BODIES.find(([type]) => type.test(mediaType))?.[1];
  const value = known ?? (mediaType.startsWith("text/") ? drawn() : undefined);
  return known ?? (typeof value === "string" || typeof value === "number" ? String(value) : SENTENCE);
}

/** A range such as `image/*` cannot be a response's type. */
export function concreteType(mediaType: string): string {
  if (!mediaType.includes("*")) return mediaType;
  return { image: "image/png", text: "text/plain" }[mediaType.split("/")[0]] ?? "application/octet-stream";
}
