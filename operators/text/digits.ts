/** The four digits of a number under 10,000, as the bytes of a little-endian word. */
export function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - tens * 10) << 8) | 0x30303030;
}

/** Writes a number under 10,000 and gives its end. It has no branch, since a random number's width defies prediction. */
function putShort(view: DataView, at: number, value: number): number {
  const zeros = ((value - 10) >>> 31) + ((value - 100) >>> 31) + ((value - 1000) >>> 31);
  view.setInt32(at, fourDigits(value) >> (zeros * 8), true);
  return at + 4 - zeros;
}

/** Writes a number from 0 to 2^31 - 1 and gives its end. It may touch three bytes more. */
export function putInteger(view: DataView, at: number, value: number): number {
  if (value < 10_000) return putShort(view, at, value);
  const high = (value / 10_000) | 0;
  const end = high < 10_000 ? putShort(view, at, high) : putInteger(view, at, high);
  view.setInt32(end, fourDigits(value - high * 10_000), true);
  return end + 4;
}
