import { styleText } from "node:util";
import { FakelogicError } from "../../operators/errors.js";
import { hidePasswords } from "../../operators/value/passwords.js";
import { decode } from "../source/decode.js";
import { LINE_END } from "../source/positions.js";
import { type Diagnostic, type Hint, toDiagnostic } from "../source/problems.js";
import type { Input } from "./input.js";

const FRAME_WIDTH = 110;

/** Wrong use of the command line, which exits with 2. */
export class UsageError extends Error {}

/** A failure that has been shown already. */
export class Reported extends Error {}

export function paint(style: "red" | "yellow" | "cyan" | "dim", text: string): string {
  return process.stderr.isTTY && process.stderr.hasColors() ? styleText(style, text, { validateStream: false }) : text;
}

/** The file may be a `.env`. Each quoted text is taken by itself, and the columns stay where they are. */
function withoutPasswords(line: string): string {
  return line.replace(/[^"]+/g, (text) => hidePasswords(text, (length) => "*".repeat(length)));
}

/** The line of a problem, with a mark under its column. */
function codeFrame(text: string, line: number, column: number): string {
  const start = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const clip = (from: number, to: number): string => text.slice(from, to).replace(/[^\P{Cc}\t]/gu, "\uFFFD");
  const shown =
    (start > 0 ? "…" : "") + clip(start, start + FRAME_WIDTH) + (text.length > start + FRAME_WIDTH ? "…" : "");
  // Tabs stay tabs, and East Asian letters take two cells.
  const indent = clip(start, column - 1).replace(/[^\t]/gu, (letter) =>
    /[\u2e80-\ud7a3\uff01-\uff60\u{1f300}-\u{1faff}]/u.test(letter) ? "  " : " ",
  );
  const gutter = " ".repeat(String(line).length);
  return `  ${paint("dim", `${line} |`)} ${shown}\n  ${paint("dim", `${gutter} |`)} ${start > 0 ? " " : ""}${indent}${paint("red", "^")}\n`;
}

/** `origin` is where the input starts, if it is only a part of the file that it is named after. */
export function report(
  input: Input,
  diagnostics: readonly (Diagnostic | Hint)[],
  origin = { line: 1, column: 1 },
): void {
  let lines: string[] | undefined;
  for (const { severity, code, message, path, line, column = 1 } of diagnostics) {
    const fileLine = origin.line + (line ?? 1) - 1;
    const fileColumn = line === 1 ? origin.column + column - 1 : column;
    const place = line === undefined ? input.name : `${input.name}:${fileLine}:${fileColumn}`;
    const label =
      severity === "hint"
        ? paint("cyan", severity)
        : paint(severity === "error" ? "red" : "yellow", `${severity} ${code}`);
    const pointer = path.length > FRAME_WIDTH ? `…${path.slice(-FRAME_WIDTH)}` : path;
    process.stderr.write(
      `${place}: ${label}: ${message}${path && paint("dim", ` (at ${pointer.replace(/\p{Cc}/gu, "\uFFFD")})`)}\n`,
    );
    if (line === undefined) continue;
    lines ??= decode(input.bytes).text.split(LINE_END);
    if (lines.length > 1 || lines[0] !== "")
      process.stderr.write(codeFrame(withoutPasswords(lines[line - 1]), fileLine, column));
  }
}

/** Runs `use`, and shows an error of the library's as one in this input. */
export async function reporting<T>(input: Input, use: () => T | Promise<T>): Promise<T> {
  try {
    return await use();
  } catch (error) {
    // A mistake in these options does not lie in this file.
    if (!(error instanceof FakelogicError) || (/^\/(fields|routes)\//.test(error.path) && error.line === undefined))
      throw error;
    report(input, [toDiagnostic(error)]);
    throw new Reported();
  }
}
