// A call into the runtime's decoder costs more than most values take to draw. `String.fromCharCode` with its
// arguments written out is compiled in line, and is three times faster for short text.

// prettier-ignore
function first12(b: Uint8Array): string {
  return String.fromCharCode(
    b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9], b[10], b[11],
  );
}

// prettier-ignore
function first24(b: Uint8Array): string {
  return String.fromCharCode(
    b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9], b[10], b[11],
    b[12], b[13], b[14], b[15], b[16], b[17], b[18], b[19], b[20], b[21], b[22], b[23],
  );
}

// prettier-ignore
function first36(b: Uint8Array): string {
  return String.fromCharCode(
    b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9], b[10], b[11],
    b[12], b[13], b[14], b[15], b[16], b[17], b[18], b[19], b[20], b[21], b[22], b[23],
    b[24], b[25], b[26], b[27], b[28], b[29], b[30], b[31], b[32], b[33], b[34], b[35],
  );
}

/** The first `length` bytes as a string, if they are few and all ASCII. Four more bytes may be overwritten. */
export function decodeShortAscii(bytes: Uint8Array, view: DataView, length: number): string | undefined {
  if (length > 36) return undefined;
  view.setInt32(length, 0);
  let bits = 0;
  for (let at = 0; at < length; at += 4) bits |= view.getInt32(at);
  if ((bits & 0x80808080) !== 0) return undefined;
  return (length <= 12 ? first12(bytes) : length <= 24 ? first24(bytes) : first36(bytes)).slice(0, length);
}
