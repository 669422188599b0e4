// What a small run pays before its first record.
import { join } from "node:path";
import { generate } from "../../dist/index.js";
import { COMMAND, formatTime, printRatio, printRow, race, runNode } from "./measure.js";
import { repeating } from "./sides.js";

export async function start({ workloads }) {
  const [ours, faker] = await race([
    { run: () => runNode([COMMAND, join(workloads, "profile.json")]) },
    { run: () => runNode(["--input-type=module", "--eval", 'import "@faker-js/faker"']) },
  ]);
  printRatio("The command printing one record", ours, "Node.js importing all of faker", faker, 1);
  const small = { schema: { id: { fake: "uuid" }, name: { fake: "name" }, adult: { ">=": [{ var: "age" }, 18] } } };
  const [once] = await race([repeating(() => generate(small, { seed: 1, data: { age: 30 } }), 5000)]);
  printRow("Compiling and running a small config once", formatTime(once), "", "", "", "");
}
