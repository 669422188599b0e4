const SECRET_KEY = /(password|passwd|pwd|client_secret|auth_?token|api_key|scram_(client|server)_key)\s*=/i;
const USER_IN_URL = /:\/\/[^:]*:/;
/** As in `me:secret@host`, but no Windows path or e-mail link. */
const BARE_USER = /^(?![a-z]:[\\/]|mailto:)[^\s:/\\]+:(?!\s|\/\/)/i;
/** A URL that the shell has cut short: what follows the colon is no port. */
const USER_WITHOUT_HOST = /(postgres|postgresql|mysql2?|mariadb):\/\/[^:/[@]*:(?!\d*([/?,\s]|$))/i;

function endOf(pattern: RegExp, text: string): number | undefined {
  const match = pattern.exec(text);
  return match ? match.index + match[0].length : undefined;
}

/**
 * The part of a URL or connection string that holds its passwords. A password may have any character unescaped, so the
 * part runs to the last `@`, or from `password=` to the end.
 */
export function findPasswords(text: string): { from: number; to: number } | undefined {
  const end = text.length;
  const afterKey = endOf(SECRET_KEY, text) ?? end;
  const afterUser = endOf(USER_IN_URL, text) ?? endOf(BARE_USER, text) ?? end;
  const lastAt = text.lastIndexOf("@");
  if (afterUser < lastAt) return { from: Math.min(afterUser, afterKey), to: afterKey < end ? end : lastAt };
  const from = Math.min(afterKey, endOf(USER_WITHOUT_HOST, text) ?? end);
  return from < end ? { from, to: end } : undefined;
}

export function holdsPassword(text: string): boolean {
  return findPasswords(text) !== undefined;
}

/** `maskOf` gets the length of what is hidden. */
export function hidePasswords(text: string, maskOf: (length: number) => string = () => "***"): string {
  const found = findPasswords(text);
  return found ? text.slice(0, found.from) + maskOf(found.to - found.from) + text.slice(found.to) : text;
}
