import { cat, fake } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import type { TypeTable } from "./type.js";

/** In a form, `a` stands for a low coordinate and `b` for a high one, so that corners never meet. */
function shape(drawn: string, numbered: string): () => Values {
  const coordinates = new Map([
    ["a", fake("u8", 1, 49)],
    ["b", fake("u8", 51, 99)],
  ]);
  return () => ({
    value: cat(...drawn.split(/([ab])/).map((part) => coordinates.get(part) ?? part)),
    variety: 49 ** 2,
    numbered: (number) => cat(...numbered.split(/(n)/).map((part) => (part === "n" ? number : part))),
  });
}

// Numbered shapes lie apart, for exclusion constraints.
export const GEOMETRY_COLUMNS: TypeTable = {
  point: shape("(a,b)", "(n,0)"),
  line: shape("{a,-1,b}", "{1,-1,n}"),
  lseg: shape("[(a,a),(b,b)]", "[(n,0),(n,1)]"),
  box: shape("(b,b),(a,a)", "(n.5,1),(n,0)"),
  path: shape("[(a,a),(b,a),(b,b)]", "[(n,0),(n,1)]"),
  polygon: shape("((a,a),(b,a),(b,b),(a,b))", "((n,0),(n.5,0),(n,1))"),
  circle: shape("<(b,b),a>", "<(n,0),0.25>"),
};
