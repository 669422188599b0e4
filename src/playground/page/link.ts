import { DEFAULT_LIMITS } from "../../../operators/limits.js";
import type { EditorDraft } from "../protocol.js";

const SOURCE_KEY = "source";

async function pack(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    text += read.value;
    // A short link can unpack to a thousand times its length.
    if (text.length > DEFAULT_LIMITS.sourceBytes) throw new RangeError("The link's source is too large.");
  }
  return text;
}

/** The page's address with the draft in its fragment, which browsers do not send to the server. */
export async function linkTo({ source, ...controls }: EditorDraft): Promise<string> {
  const fields = new URLSearchParams(Object.entries(controls).map(([name, value]) => [name, String(value)]));
  for (const [name, value] of [...fields]) if (value === "") fields.delete(name);
  fields.set(SOURCE_KEY, await pack(source));
  return new URL(`#${fields}`, location.href).href;
}

/** The draft in a fragment, if it has one. A damaged one throws. */
export async function readLink(fragment: string, defaults: EditorDraft): Promise<EditorDraft | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const packed = fields.get(SOURCE_KEY);
  if (packed === null) return undefined;
  const controls = Object.entries(defaults).map(([name, usual]) => {
    const given = fields.get(name);
    return [name, given === null ? usual : typeof usual === "boolean" ? given === "true" : given];
  });
  return { ...(Object.fromEntries(controls) as EditorDraft), source: await unpack(packed) };
}
