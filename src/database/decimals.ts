const DECIMAL = /^\s*[+-]?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i;

/** The decimals that a number's text needs. Below zero for a multiple of ten. */
export function decimalsOf(text: string): number {
  const [, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  const digits = whole + fraction;
  let length = digits.length;
  while (digits[length - 1] === "0") length -= 1;
  return length === 0 ? -Infinity : length - whole.length - Number(exponent);
}
