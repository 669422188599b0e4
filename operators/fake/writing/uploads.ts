import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";
import type { JsonObject } from "../../value/json.js";
import { wording } from "./wording.js";

const FORMATS = [
  { extension: "pdf", mimeType: "application/pdf", stem: wording("{invoice|contract|report|receipt|proposal|manual}") },
  { extension: "jpg", mimeType: "image/jpeg", stem: wording("{photo|portrait|scan|cover|team|holiday}") },
  { extension: "png", mimeType: "image/png", stem: wording("{screenshot|logo|diagram|chart|banner|mockup}") },
  { extension: "csv", mimeType: "text/csv", stem: wording("{export|orders|contacts|results}") },
  { extension: "txt", mimeType: "text/plain", stem: wording("{notes|minutes|log|transcript}") },
  { extension: "zip", mimeType: "application/zip", stem: wording("{archive|backup|assets|documents}") },
];

export function upload(stream: Stream): JsonObject {
  const { extension, mimeType, stem } = pick(stream, FORMATS);
  return { name: `${stem(stream)}-${stream.between(1000, 9999)}.${extension}`, extension, mimeType };
}
