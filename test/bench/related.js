// Related rows, beside a faker loop.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { faker } from "@faker-js/faker/locale/en";
import { printRatio, race } from "./measure.js";
import { ourTables } from "./sides.js";

const ORDERS = 100_000;

/** The columns of the shop's orders and lines, drawn as the loop draws them, but with no total to agree. */
const UNRELATED = {
  schema: {
    orders: {
      "gen.repeat": [
        ORDERS,
        {
          id: { "gen.index": [] },
          customer_id: { fake: ["u8", 1, 50] },
          placed_at: { fake: "datetime" },
          total: { fake: ["decimal", 2, 900] },
        },
      ],
    },
    order_lines: {
      "gen.repeat": [
        3 * ORDERS,
        {
          order_id: { fake: ["u32", 1, ORDERS] },
          product_id: { fake: ["u8", 1, 30] },
          quantity: { fake: ["u8", 1, 4] },
          amount: { fake: ["decimal", 2, 400] },
        },
      ],
    },
  },
};

export async function related({ workloads }) {
  const { createShop } = await import(pathToFileURL(resolve(workloads, "shop-by-hand.mjs")).href);
  const orderText = createShop(faker);
  const toSql = (source) =>
    ourTables(source, { format: "sql" }, { rowCounts: { orders: ORDERS } }, ORDERS, ({ to }) => to >= ORDERS);
  const byHand = () => {
    for (let id = 1; id <= ORDERS; id += 1) orderText(id);
  };
  const [ours, unrelated, loop] = await race([
    toSql(readFileSync(new URL("../../docs/examples/shop.json", import.meta.url))),
    toSql(UNRELATED),
    { run: byHand, count: ORDERS },
  ]);
  printRatio(
    "An order of the example shop with its lines, to SQL",
    ours,
    "faker loop with the parents in arrays",
    loop,
    1,
  );
  printRatio("What bounds it: the same columns, unrelated", unrelated, "the same loop", loop);
}
