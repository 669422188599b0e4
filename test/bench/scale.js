// How time and memory grow with size.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../../dist/index.js";
import {
  COMMAND,
  formatTime,
  printGrowth,
  printRow,
  profileCommand,
  race,
  ratio,
  runNode,
  summary,
} from "./measure.js";

export async function memory({ workloads }) {
  const shop = (rows) => [
    join(workloads, "shop.jgd"),
    "--rows",
    `orders=${rows}`,
    "--rows",
    `customers=${rows}`,
    "--workers",
    "1",
  ];
  const [small, large] = [await profileCommand(shop("1e6")), await profileCommand(shop("1e7"))];
  printGrowth("A shop as one JSON document: 1 and 10 million orders and customers", small, large);
}

export async function lines() {
  const file = fileURLToPath(new URL("../../docs/examples/shop.json", import.meta.url));
  const orders = (count) =>
    profileCommand([file, "--seed", "1", "-f", "sql", "--rows", `orders=${count}`, "--workers", "1"]);
  printGrowth(
    "The example shop as SQL: 1 and 10 million orders with their lines",
    await orders("1e6"),
    await orders("1e7"),
  );
}

export async function unique() {
  const rows = 20e6;
  const folder = mkdtempSync(join(tmpdir(), "fakelogic-bench-"));
  const runs = [];
  for (const uniqueBy of [[], ["code"]]) {
    const file = join(folder, "table.json");
    writeFileSync(
      file,
      JSON.stringify({ schema: { "gen.repeat": [rows, { code: { fake: ["u32", 1, 1e8] } }, { uniqueBy }] } }),
    );
    runs.push(await profileCommand([file, "--seed", "1", "-f", "ndjson", "--workers", "1"]));
  }
  rmSync(folder, { recursive: true });
  const bytesPerRow = ((runs[1].megabytes - runs[0].megabytes) * 1e6) / rows;
  printRow(
    "20 million rows, without and with `uniqueBy`",
    ...runs.map(summary),
    `${bytesPerRow.toFixed(1)} bytes a row`,
  );
}

export async function seek({ workloads }) {
  const table = [
    COMMAND,
    join(workloads, "shop.jgd"),
    "--table",
    "orders",
    "--rows",
    "orders=1e9",
    "--rows",
    "customers=1e8",
  ];
  const [first, last] = await race(
    ["0", "999999999"].map((offset) => ({ run: () => runNode([...table, "--offset", offset, "--limit", "1"]) })),
  );
  printRow(
    "The first and the billionth order, from the command",
    formatTime(first),
    formatTime(last),
    ratio(last, first),
  );
}

export async function growth() {
  const field = (at) => [`field${at}`, { fake: ["u32", 0, at] }];
  const wide = (fields) =>
    JSON.stringify({ schema: Object.fromEntries(Array.from({ length: fields }, (_, at) => field(at))) });
  const long = (rows) =>
    JSON.stringify({
      schema: { "gen.repeat": [rows, { id: { "gen.index": [] }, name: { fake: "name" }, age: { fake: "u8" } }] },
    });
  const cases = [
    ["One record of 10,000 and of 100,000 fields", wide(1e4), wide(1e5)],
    ["One record of 100,000 and of a million rows", long(1e5), long(1e6)],
  ];
  for (const [work, ...texts] of cases) {
    const [small, large] = await race(texts.map((text) => ({ run: () => generate(text, { seed: 1 }) })));
    printRow(work, formatTime(small), formatTime(large), ratio(large, small));
  }
}

export { eachMemory as each } from "./each.js";
