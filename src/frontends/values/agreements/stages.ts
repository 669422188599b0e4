/** What usually happens to an order, a ticket, a job or a message, in order. */
const STAGES = [
  "requested|submitted|applied|reported|placed|ordered|order|booked|queued|enqueued",
  "reviewed",
  "approved|accepted|confirmed",
  "assigned",
  "invoiced|invoice|issued|authorized",
  "paid|payment",
  "started|start",
  "processed|packed",
  "shipped|ship|dispatched|sent",
  "delivered|delivery|arrived",
  "read|viewed",
  "clicked|replied|answered",
  "completed|finished|resolved",
  "closed",
  "returned|return",
  "refunded",
].map((words) => words.split("|"));

const rank = (word: string): number => STAGES.findIndex((words) => words.includes(word));

/** A name's place among the stages, or -1. Any start that has no word of a stage counts as `started`. */
export function stageOf(words: readonly string[], isStart: boolean, isSent: boolean, isBill = false): number {
  // A bill is sent and read before it is paid, and a parcel after.
  if (isBill && words.includes("sent")) return rank("issued") + 0.25;
  if (isBill && words.includes("viewed")) return rank("issued") + 0.5;
  // A parcel or a message is received and opened once it is sent, but a ticket begins that way.
  if (words.includes("opened")) return isSent ? rank("read") : 0;
  if (words.includes("received")) return isSent ? rank("arrived") + 0.5 : 0;
  return words.map(rank).findLast((stage) => stage >= 0) ?? (isStart ? rank("started") : -1);
}

export const isBillName = (owner: string): boolean => /invoice|bill|quote|estimate/i.test(owner);

export const isSending = (word: string): boolean =>
  /^(ordered|order|shipped|ship|dispatched|sent|delivered)$/.test(word);
