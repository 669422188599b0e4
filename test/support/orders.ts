const id = { "gen.index": [] };
const uuid = { fake: "uuid" };
const table = (name, list) => ({ "gen.table": [name, list] });

const line = {
  "gen.let": [
    { line: uuid },
    {
      id: { var: "line" },
      order_id: { var: "order" },
      product: { "gen.ref": "products.id" },
      cents: { fake: ["u16", 1, 999] },
      taxes: table("taxes", {
        "gen.repeat": [[0, 2], { line_id: { var: "line" }, order_id: { "gen.index": 3 }, rate: { fake: "u8" } }],
      }),
    },
  ],
};

/** Orders whose lines, and the lines' taxes, are tables of their own. Some have none. */
export const ORDERS = {
  schema: {
    returns: { "gen.repeat": [5, { line_id: { "gen.ref": "orders.items.id" } }] },
    orders: {
      "gen.repeat": [
        40,
        {
          "gen.let": [
            { order: id, lines: { "gen.repeat": [[0, 3], line, { uniqueBy: ["product"] }] } },
            {
              id: { var: "order" },
              items: table("lines", { var: "lines" }),
              total: { "+": { map: [{ var: "lines" }, { var: "cents" }] } },
            },
          ],
        },
      ],
    },
    products: {
      "gen.repeat": [
        5,
        {
          id,
          parent: { "gen.ref": ["products.id", { earlier: true }] },
          sku: { fake: "u8" },
          a: { fake: "u8" },
          b: { fake: "u8" },
        },
        { uniqueBy: [["sku"], ["a", "b"]] },
      ],
    },
  },
};
