import { formatCount } from "../../../operators/value/describe.js";
import { Refusal } from "../../output/refusal.js";
import type { Feed } from "../connection.js";
import { backQuoted } from "../quotes.js";
import { literalFor } from "./fit.js";
import type { MysqlSession } from "./session.js";

const BATCH_BYTES = 256 << 10;
/** For the packet's header. */
const SPARE_BYTES = 16;

/** Sends rows in statements that the server takes. */
export interface MysqlWriter {
  readonly session: MysqlSession;
  /** The server's max_allowed_packet. */
  readonly packetBytes: number;
}

/** Joins the parts in groups that are at most `most` bytes long, unless one part is. */
function* batchesOf(parts: Iterable<string>, most: number): Generator<string> {
  let batch: string[] = [];
  let size = 0;
  for (const part of parts) {
    const bytes = Buffer.byteLength(part) + "),(".length;
    if (batch.length > 0 && size + bytes > most) {
      yield batch.join("),(");
      [batch, size] = [[], 0];
    }
    batch.push(part);
    size += bytes;
  }
  if (batch.length > 0) yield batch.join("),(");
}

/** Each row's literals, with commas between. The columns that are `withheld` are NULL. */
export function* valueLinesOf(feed: Feed, withheld: readonly string[] = []): Generator<string> {
  const spellings = feed.columns.map((column) => literalFor(feed.table.name, column));
  const isWithheld = feed.columns.map(({ name }) => withheld.includes(name));
  for (const values of feed.rows())
    yield values.map((value, at) => spellings[at](isWithheld[at] ? null : value)).join();
}

const headOf = ({ table, columns }: Feed): string =>
  `INSERT INTO ${backQuoted(table.name)} (${columns.map(({ name }) => backQuoted(name)).join()}) VALUES (`;

const roomFor = (feed: Feed, { packetBytes }: MysqlWriter): number =>
  packetBytes - Buffer.byteLength(headOf(feed)) - SPARE_BYTES;

/** The server would close the connection. */
export function checkRowSize(line: string, feed: Feed, writer: MysqlWriter): void {
  const bytes = Buffer.byteLength(line);
  if (bytes <= roomFor(feed, writer)) return;
  const problem = `a row takes ${formatCount(bytes)} bytes, and the server's max_allowed_packet is ${formatCount(writer.packetBytes)}`;
  throw new Refusal(`${problem}. Raise that, or make the row smaller`, { table: feed.table.name });
}

/** Gives the rows that the table took. */
export async function insertRows(writer: MysqlWriter, feed: Feed, withheld: readonly string[] = []): Promise<number> {
  const [head, room] = [headOf(feed), roomFor(feed, writer)];
  let count = 0;
  async function send(batches: Iterable<string>): Promise<void> {
    for (const batch of batches) {
      checkRowSize(batch, feed, writer);
      count += await writer.session.run(`${head}${batch})`);
    }
  }
  function write(bytes: Uint8Array): Promise<void> {
    if (bytes.length === 0) return Promise.resolve();
    const lines = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length - 1).toString();
    // A line end grows by two bytes.
    return send(3 * bytes.length <= room ? [lines.replaceAll("\n", "),(")] : batchesOf(lines.split("\n"), room));
  }
  if (feed.writeBulk && feed.columns.length > 0 && withheld.length === 0)
    await feed.writeBulk({ write, close: () => undefined });
  else await send(batchesOf(valueLinesOf(feed, withheld), Math.min(room, BATCH_BYTES)));
  return count;
}
