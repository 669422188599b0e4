export const HOUR = 3600;

/** For a time of day, in seconds from midnight. What starts does so in the morning, and what ends in the afternoon. */
export function usualSeconds(name: string): [from: number, to: number] {
  if (/start|begin|open|from/i.test(name)) return [7 * HOUR, 11 * HOUR];
  return /end|finish|clos|until/i.test(name) ? [13 * HOUR, 20 * HOUR] : [8 * HOUR, 18 * HOUR];
}
