// What a small run pays before its first record.
import { join } from "node:path";
import { generate } from "../../dist/index.js";
import { COMMAND, formatTime, printRow, race, ratio, runNode } from "./measure.js";
import { repeating } from "./sides.js";

const MOST_TIME = 1.3;

export async function start({ workloads }) {
  const [ours, faker] = await race(
    [
      { run: () => runNode([COMMAND, join(workloads, "profile.json")]) },
      { run: () => runNode(["--input-type=module", "--eval", 'import "@faker-js/faker/locale/en"']) },
    ],
    { rounds: 31 },
  );
  printRow(
    "The command printing one record, once it has its compile cache",
    formatTime(ours),
    "Node.js importing only faker's English",
    formatTime(faker),
    `time ${ratio(ours, faker)}`,
    `at most ${MOST_TIME}x${ours / faker > MOST_TIME ? ", missed" : ""}`,
  );
  const small = { schema: { id: { fake: "uuid" }, name: { fake: "name" }, adult: { ">=": [{ var: "age" }, 18] } } };
  const [once] = await race([repeating(() => generate(small, { seed: 1, data: { age: 30 } }), 5000)]);
  printRow("Compiling and running a small config once", formatTime(once), "", "", "", "");
}
