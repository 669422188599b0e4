import { FakelogicError } from "../../../operators/errors.js";
import { render } from "../../output/document.js";
import { planOutput } from "../../output/plan.js";
import type { Draft, Preview } from "../protocol.js";
import { prepare } from "./prepare.js";

const PREVIEW_BYTES = 200_000;
const DOWNLOAD_BYTES = 250_000_000;
const NEWLINE = 0x0a;

export function preview(draft: Draft): Preview {
  const { runtime, request } = prepare(draft);
  const written = render(planOutput(runtime, request)[0], PREVIEW_BYTES).content();
  const isCut = written.length > PREVIEW_BYTES;
  const lineEnd = written.lastIndexOf(NEWLINE, PREVIEW_BYTES - 1) + 1;
  const shown = written.subarray(0, isCut && lineEnd > PREVIEW_BYTES / 2 ? lineEnd : PREVIEW_BYTES);
  // As a stream, the decoder holds back a character that the cut went through.
  return { text: new TextDecoder().decode(shown, { stream: true }), bytes: shown.length, isCut };
}

export function download(draft: Draft): File {
  const { runtime, request } = prepare(draft);
  const written = render(planOutput(runtime, request)[0], DOWNLOAD_BYTES).content();
  if (written.length > DOWNLOAD_BYTES) {
    const problem = `A download is built in memory, and may have at most ${DOWNLOAD_BYTES / 1e6} MB.`;
    throw new FakelogicError("LimitExceeded", `${problem} Lower the count, or use the command, which streams.`);
  }
  const name = `${request.table ?? draft.name}.${draft.format}`;
  return new File([written as Uint8Array<ArrayBuffer>], name, { type: "application/octet-stream" });
}
