/** Text that careless writers lose or break. */
export const AWKWARD_TEXT = [
  "",
  " ",
  "日本語",
  "مرحبا",
  "😀",
  `it's "so"`,
  "back\\slash\\",
  "a\nb",
  "a\r\nb\r",
  "a,b;--",
  "\\.",
  "NULL",
  "\t",
  "$$ :x ?",
];

/** A table that has each of those texts once. */
export function awkwardTable(more = {}) {
  const text = { var: { cat: ["texts.", { "-": [{ "gen.index": [] }, 1] }] } };
  return {
    "gen.repeat": [
      AWKWARD_TEXT.length,
      { "gen.let": [{ texts: AWKWARD_TEXT }, { id: { "gen.index": [] }, text, ...more }] },
    ],
  };
}
