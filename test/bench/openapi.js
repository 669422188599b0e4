// Large OpenAPI documents. `openapi` is a folder with box.json and kratos.json.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../src/build/source.js";
import { compile, stringify } from "../../dist/index.js";
import { githubDocument } from "./installed.js";
import { COMMAND, printRatio, printTimeRatio, race, runNode } from "./measure.js";
import { buildRelease } from "./release.js";
import { ourNdjson } from "./sides.js";

const RELEASE = "388d76f";
const PARSE = 'JSON.parse(require("node:fs").readFileSync(process.argv[1], "utf8"))';

const raceRuns = (...runs) =>
  race(
    runs.map((args) => ({ run: () => runNode(args) })),
    { rounds: 3 },
  );

export async function checks({ openapi }) {
  const github = githubDocument();
  const [checking, parsing] = await raceRuns([COMMAND, "check", github], ["-e", PARSE, github]);
  printTimeRatio("`check` on GitHub's document", checking, "Node.js only parsing it", parsing, 30);
  if (!openapi) return;
  const commands = [COMMAND, join(ROOT, buildRelease(RELEASE), "dist/cli.js")];
  const [ours, released] = await raceRuns(...commands.map((command) => [command, "check", join(openapi, "box.json")]));
  printRatio("`check` on Box's document", ours, `commit ${RELEASE}`, released, 5);
}

/** With a time for each kilobyte. */
function perKilobyte(source, options, count) {
  const sample = compile(source, { seed: 1, ...options }).generateBatch(5000);
  const bytes = Buffer.byteLength(stringify(sample)) / sample.length;
  return { ...ourNdjson(source, options, count), count: (count * bytes) / 1000 };
}

export async function components({ openapi, workloads }) {
  if (!openapi) return;
  const [profile, kratos, box] = await race(
    [
      perKilobyte(readFileSync(join(workloads, "profile.json")), {}, 300_000),
      perKilobyte(readFileSync(join(openapi, "kratos.json")), { component: "identity" }, 40_000),
      perKilobyte(readFileSync(join(openapi, "box.json")), { component: "File--Full" }, 25_000),
    ],
    { warmUps: 2 },
  );
  printTimeRatio("A kilobyte of NDJSON from Kratos's `identity`", kratos, "from the profile", profile, 5);
  printTimeRatio("The same from Box's `File--Full`", box, "from the profile", profile, 5);
}
