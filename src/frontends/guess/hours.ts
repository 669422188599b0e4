/** For a time of day, in seconds from midnight. What starts does so in the morning, and what ends in the afternoon. */
export function usualSeconds(name: string): number[] {
  const hours = /start|begin|open|from/i.test(name)
    ? [7, 11]
    : /end|finish|clos|until/i.test(name)
      ? [13, 20]
      : [8, 18];
  return hours.map((hour) => hour * 3600);
}
