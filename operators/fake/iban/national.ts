import { luhnCheckDigit, mod97, mod97CheckDigits, weightedSum } from "../checksums.js";

/** Sets the check digits inside an account number, or tells that these digits can have none. */
type NationalCheck = (account: Uint8Array) => boolean;

function setDigit(account: Uint8Array, at: number, digit: number): boolean {
  account[at] = 48 + digit;
  return digit < 10;
}

function setLastTwo(account: Uint8Array, compute: (remainder: number) => number): boolean {
  const at = account.length - 2;
  const digits = compute(mod97(account, 0, at));
  return setDigit(account, at, (digits / 10) | 0) && setDigit(account, at + 1, digits % 10);
}

/** The digit after the weighted ones brings their sum to a multiple of the modulus. */
function complete(account: Uint8Array, start: number, weights: readonly number[], modulus: number): boolean {
  return setDigit(
    account,
    start + weights.length,
    (modulus - (weightedSum(account, start, weights) % modulus)) % modulus,
  );
}

function cycle(weights: readonly number[], length: number): number[] {
  return Array.from({ length }, (_, at) => weights[at % weights.length]);
}

/** ISO 7064's MOD 11,10. */
function croatian(account: Uint8Array, start: number, end: number): boolean {
  const product = account.subarray(start, end).reduce((carry, code) => (((carry + code - 48) % 10 || 10) * 2) % 11, 10);
  return setDigit(account, end, (11 - product) % 10);
}

function spanish(account: Uint8Array, start: number, weights: readonly number[], at: number): boolean {
  const digit = (11 - (weightedSum(account, start, weights) % 11)) % 11;
  return setDigit(account, at, digit === 10 ? 1 : digit);
}

const ITALIAN_ODD_VALUES = [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];

function italian(account: Uint8Array): boolean {
  const sum = account
    .subarray(1)
    .reduce((total, code, at) => total + (at % 2 ? code - 48 : ITALIAN_ODD_VALUES[code - 48]), 0);
  account[0] = 65 + (sum % 26);
  return true;
}

const SPANISH_WEIGHTS = [1, 2, 4, 8, 5, 10, 9, 7, 3, 6];
const CZECH_WEIGHTS = [6, 3, 7, 9, 10, 5, 8, 4, 2];
const HUNGARIAN_WEIGHTS = cycle([9, 7, 3, 1], 15);
const ESTONIAN_WEIGHTS = cycle([7, 1, 3], 13);

const CHECKS: Readonly<Record<string, NationalCheck>> = {
  "BA ME MK PT RS SI TL XK": (account) => setLastTwo(account, mod97CheckDigits),
  "FR GF GP MC MF MQ MR NC PF PM RE TF TN WF YT": (account) =>
    setLastTwo(account, (rest) => mod97CheckDigits(rest) - 1),
  BE: (account) => setLastTwo(account, (rest) => rest || 97),
  "AX FI": (account) => setDigit(account, 13, luhnCheckDigit(account, 0, 13)),
  "IT SM": italian,
  NO: (account) => complete(account, 0, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2], 11),
  PL: (account) => complete(account, 0, [3, 9, 7, 1, 3, 9, 7], 10),
  EE: (account) => complete(account, 2, ESTONIAN_WEIGHTS, 10),
  HU: (account) =>
    complete(account, 0, HUNGARIAN_WEIGHTS.slice(0, 7), 10) && complete(account, 8, HUNGARIAN_WEIGHTS, 10),
  "CZ SK": (account) => complete(account, 4, CZECH_WEIGHTS.slice(4), 11) && complete(account, 10, CZECH_WEIGHTS, 11),
  ES: (account) => spanish(account, 0, SPANISH_WEIGHTS.slice(2), 8) && spanish(account, 10, SPANISH_WEIGHTS, 9),
  HR: (account) => croatian(account, 0, 6) && croatian(account, 7, 16),
};

export const NATIONAL_CHECKS: ReadonlyMap<string, NationalCheck> = new Map(
  Object.entries(CHECKS).flatMap(([countries, check]) =>
    countries.split(" ").map((country) => [country, check] as const),
  ),
);
