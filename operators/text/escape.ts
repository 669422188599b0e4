const CHUNK = 1 << 16;

/** `replaceAll` for one character. The built-in one keeps some 30 bytes for each match, which a long text can't afford. */
export function replaceCharacter(text: string, character: string, replacement: string): string {
  if (!text.includes(character)) return text;
  const chunks: string[] = [];
  for (let at = 0; at < text.length; at += CHUNK)
    chunks.push(
      text
        .slice(at, at + CHUNK)
        .split(character)
        .join(replacement),
    );
  return chunks.join("");
}
