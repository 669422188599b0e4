// A mark is a kind of character that some format must escape. Text without a format's marks is copied as it is.

export const QUOTE = 1;
export const BACKSLASH = 2;
export const CONTROL = 4;
export const APOSTROPHE = 8;
/** Half a surrogate pair, which UTF-8 cannot hold. */
export const HALF_PAIR = 16;

/** The marks of the ASCII characters. The last three are CSV's usual delimiters. */
export const MARKS = new Uint8Array(128).fill(CONTROL, 0, 0x20);
for (const [character, mark] of Object.entries({
  '"': QUOTE,
  "\\": BACKSLASH,
  "'": APOSTROPHE,
  ",": 32,
  ";": 64,
  "|": 128,
}))
  MARKS[character.charCodeAt(0)] = mark;
