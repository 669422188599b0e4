import { FakelogicError } from "../../../operators/errors.js";
import { Sink } from "../../../operators/text/sink.js";
import { serialize } from "../../output/serialize.js";
import type { EditorDraft, Preview } from "../protocol.js";
import { prepareDraft, type PreparedDraft } from "./prepare.js";

const PREVIEW_BYTES = 200_000;
const DOWNLOAD_BYTES = 250_000_000;
const NEWLINE = 0x0a;

/** The output, or a start of it that is longer than `mostBytes`. */
function outputOf({ generator, request, tables }: PreparedDraft, draft: EditorDraft, mostBytes: number): Uint8Array {
  const { format, pretty, dialect, createTables, name } = draft;
  const ofSql = format === "sql" && { dialect, createTables, table: tables.length > 0 ? request.table : name };
  const sink = new Sink();
  for (const chunk of serialize(generator, { ...request, format, pretty, ...ofSql })) {
    sink.reserve(chunk.length);
    sink.bytes.set(chunk, sink.length);
    if ((sink.length += chunk.length) > mostBytes) break;
  }
  return sink.content();
}

export function preview(draft: EditorDraft): Preview {
  const written = outputOf(prepareDraft(draft), draft, PREVIEW_BYTES);
  const isCut = written.length > PREVIEW_BYTES;
  const lineEnd = written.lastIndexOf(NEWLINE, PREVIEW_BYTES - 1) + 1;
  const shown = written.subarray(0, isCut && lineEnd > PREVIEW_BYTES / 2 ? lineEnd : PREVIEW_BYTES);
  // As a stream, the decoder holds back a character that the cut went through.
  return { text: new TextDecoder().decode(shown, { stream: true }), bytes: shown.length, isCut };
}

export function download(draft: EditorDraft): File {
  const prepared = prepareDraft(draft);
  const written = outputOf(prepared, draft, DOWNLOAD_BYTES);
  if (written.length > DOWNLOAD_BYTES) {
    const problem = `A download is built in memory, and may have at most ${DOWNLOAD_BYTES / 1e6} MB.`;
    throw new FakelogicError("LimitExceeded", `${problem} Lower the count, or use the command, which streams.`);
  }
  const name = `${prepared.request.table ?? draft.name}.${draft.format}`;
  return new File([written as Uint8Array<ArrayBuffer>], name, { type: "application/octet-stream" });
}
