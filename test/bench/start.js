// What a small run pays before its first record.
import { join } from "node:path";
import { generate } from "../../dist/index.js";
import { COMMAND, formatTime, printRow, printTimeRatio, race, runNode } from "./measure.js";
import { repeating } from "./sides.js";

export async function start({ workloads }) {
  const [ours, faker] = await race(
    [
      { run: () => runNode([COMMAND, join(workloads, "profile.json")]) },
      { run: () => runNode(["--input-type=module", "--eval", 'import "@faker-js/faker/locale/en"']) },
    ],
    { rounds: 31 },
  );
  const work = "The command printing one record, once it has its compile cache";
  printTimeRatio(work, ours, "Node.js importing only faker's English", faker, 1.3);
  const small = { schema: { id: { fake: "uuid" }, name: { fake: "name" }, adult: { ">=": [{ var: "age" }, 18] } } };
  const [once] = await race([repeating(() => generate(small, { seed: 1, data: { age: 30 } }), 5000)]);
  printRow("Compiling and running a small config once", formatTime(once), "", "", "", "");
}
