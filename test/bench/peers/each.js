// node each.js CONFIG FILE: the loop that one would write in place of --each. `parse` for CONFIG only reads and parses.
import { createReadStream, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import jsonLogic from "json-logic-js";

const [config, file] = process.argv.slice(2);
const lines = createInterface({ input: createReadStream(file), crlfDelay: Infinity });

if (config === "parse") {
  lines.on("line", (line) => JSON.parse(line));
} else {
  const { schema } = JSON.parse(readFileSync(config, "utf8"));
  let text = "";
  lines.on("line", (line) => {
    text += `${JSON.stringify(jsonLogic.apply(schema, JSON.parse(line)))}\n`;
    if (text.length < 65_536) return;
    process.stdout.write(text);
    text = "";
  });
  lines.on("close", () => process.stdout.write(text));
}
