import { cat, fake } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import type { TypeTable } from "./type.js";

/** In a form, `a` stands for a low coordinate and `b` or `c` for a high one, so that corners never meet. */
function shape(drawn: string, numbered: string): () => Values {
  const coordinates = new Map([
    ["a", fake("u8", 1, 49)],
    ["b", fake("u8", 51, 99)],
    ["c", fake("u8", 51, 89)],
  ]);
  return () => ({
    value: cat(...drawn.split(/([abc])/).map((part) => coordinates.get(part) ?? part)),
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
  // In well-known text. Each coordinate can be a latitude.
  wktpoint: shape("POINT(a a)", "POINT(n 0)"),
  wktlinestring: shape("LINESTRING(a a,c c)", "LINESTRING(n 0,n 1)"),
  wktpolygon: shape("POLYGON((0 0,c 0,c c,0 0))", "POLYGON((0 0,n 0,n 1,0 0))"),
  wktmultipoint: shape("MULTIPOINT(a a,c c)", "MULTIPOINT(n 0)"),
  wktmultilinestring: shape("MULTILINESTRING((a a,c c))", "MULTILINESTRING((n 0,n 1))"),
  wktmultipolygon: shape("MULTIPOLYGON(((0 0,c 0,c c,0 0)))", "MULTIPOLYGON(((0 0,n 0,n 1,0 0)))"),
  wktgeometrycollection: shape("GEOMETRYCOLLECTION(POINT(a a))", "GEOMETRYCOLLECTION(POINT(n 0))"),
};
