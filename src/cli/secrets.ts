import { findPasswords } from "../../operators/value/passwords.js";

/**
 * The passwords in the command's arguments, longest first. Each comes with the characters around it, since a password
 * such as `postgres` is also a word of our messages.
 */
const SECRETS = process.argv
  .slice(2)
  .flatMap((argument) => {
    const found = findPasswords(argument);
    if (!found) return [];
    const { from, to } = found;
    const before = argument[from - 1] === ":" ? ":" : argument.slice(from - "pwd=".length, from);
    const after = argument.charAt(to);
    return { typed: before + argument.slice(from, to) + after, shown: `${before}***${after}` };
  })
  .sort((a, b) => b.typed.length - a.typed.length);

export function hideSecrets(message: string): string {
  return SECRETS.reduce((text, { typed, shown }) => text.split(typed).join(shown), message);
}

/** Covers every message, commander's and a plugin's too. Generated data is written as bytes, and so stays as it is. */
export function hideSecretsOnStandardError(): void {
  if (SECRETS.length === 0) return;
  const write = process.stderr.write.bind(process.stderr) as (...args: unknown[]) => boolean;
  process.stderr.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean =>
    write(typeof chunk === "string" ? hideSecrets(chunk) : chunk, ...rest);
}
