import { existsSync, statSync } from "node:fs";
import { inspect } from "node:util";
import { type Command, CommanderError } from "commander";
import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { SystemFailure } from "../output/node/failure.js";
import { checkNotAddress } from "./input.js";
import { createProgram } from "./program.js";
import { paint, Reported, UsageError } from "./report.js";
import { hideSecretsOnStandardError } from "./secrets.js";

const FAILURE = 1;
const WRONG_USAGE = 2;

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (error instanceof Reported) return FAILURE;
  // The reader has all that it wants, as with `| head`.
  if (error instanceof SystemFailure && error.code === "EPIPE") return 0;
  if (error instanceof UsageError) {
    process.stderr.write(`${paint("red", "error")}: ${error.message}\n`);
    return WRONG_USAGE;
  }
  const isCoded = error instanceof SystemFailure || error instanceof FakelogicError;
  // Node.js would print any other error with its passwords.
  process.stderr.write(isCoded ? `${paint("red", `error ${error.code}`)}: ${error.message}\n` : `${inspect(error)}\n`);
  return FAILURE;
}

/** The default command would take a mistyped one for its file. */
function rejectMistypedCommand(program: Command, word: string): void {
  const names = program.commands.map((command) => command.name());
  if (!/^\w+$/.test(word) || names.includes(word) || existsSync(word)) return;
  if (word === "explain") throw new UsageError("`explain` is a flag, not a command: fakelogic FILE --explain");
  const meant = nearest(word, names);
  if (meant) throw new UsageError(`\`${word}\` is neither a command nor a file${didYouMean(meant)}`);
}

/** A number after the file is meant as a count. */
function rejectBareCount([file, word]: readonly string[], program: Command): void {
  if (/^\d+$/.test(word ?? "") && !file.startsWith("-") && program.commands.every((command) => command.name() !== file))
    throw new UsageError(`A count needs its flag: -n ${word}`);
}

/** A config file may be called seed or serve. The word means that file where no operand follows it. */
function namesFile([word, ...rest]: readonly string[]): boolean {
  if (!["seed", "serve"].includes(word) || !existsSync(word) || statSync(word).isDirectory()) return false;
  const generate = createProgram().commands.find((command) => command.name() === "generate");
  const { operands, unknown } = (generate as Command).parseOptions(rest);
  return operands.length + unknown.length === 0;
}

/** Sets the exit status, and tells whether a command has run to its end. */
export async function runCommand(): Promise<boolean> {
  // A failed write is reported where it is awaited.
  process.stdout.on("error", () => undefined);
  process.stderr.on("error", () => undefined);
  hideSecretsOnStandardError();

  try {
    const program = createProgram();
    if (process.argv.length === 2) program.help({ error: true });
    rejectMistypedCommand(program, process.argv[2]);
    const args = process.argv.slice(2);
    if (!args[0].startsWith("-")) checkNotAddress(args[0]);
    rejectBareCount(args, program);
    await program.parseAsync(namesFile(args) ? ["generate", ...args] : args, { from: "user" });
    return true;
  } catch (error) {
    process.exitCode = exitStatusOf(explainExhaustion(error));
    return false;
  }
}
