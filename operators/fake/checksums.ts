// Each works on ASCII codes, in which the letters A to Z count as 10 to 35.

function alphanumericValue(code: number): number {
  return code < 65 ? code - 48 : code - 55;
}

/** The remainder of ISO 7064's MOD 97-10, continued from `remainder`. */
export function mod97(codes: Uint8Array, start: number, end: number, remainder = 0): number {
  for (let at = start; at < end; at += 1) {
    const value = alphanumericValue(codes[at]);
    remainder = remainder * (value < 10 ? 10 : 100) + value;
    // Dividing is slow, and can wait while the number fits 31 bits.
    if (remainder > 10_000_000) remainder %= 97;
  }
  return remainder % 97;
}

/** The two digits that, appended, leave a remainder of 1. */
export function mod97CheckDigits(remainder: number): number {
  return 98 - ((remainder * 100) % 97);
}

/** The digit that, appended, passes the Luhn check. A letter counts as its two digits, as in an ISIN. */
export function luhnCheckDigit(codes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  let isDoubled = true;
  for (let at = end - 1; at >= start; at -= 1) {
    let value = alphanumericValue(codes[at]);
    do {
      const digit = (value % 10) * (isDoubled ? 2 : 1);
      sum += digit > 9 ? digit - 9 : digit;
      isDoubled = !isDoubled;
      value = (value / 10) | 0;
    } while (value > 0);
  }
  return (10 - (sum % 10)) % 10;
}

/** The sum of the digits from `start` on, each times its weight. */
export function weightedSum(codes: Uint8Array, start: number, weights: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < weights.length; at += 1) sum += (codes[start + at] - 48) * weights[at];
  return sum;
}
