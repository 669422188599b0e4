import { setImmediate } from "node:timers/promises";
import pg from "pg";
import copyStreams from "pg-copy-streams";
import { FakelogicError } from "../../../operators/errors.js";
import { messageOf } from "../../../operators/value/describe.js";
import type { Output } from "../../output/node/destination.js";
import { Refusal } from "../../output/refusal.js";

const LONGEST_DETAIL = 200;
const NO_RIGHT = "42501";
const LOCKED = "55P03";
/** SQLSTATEs that say nothing against the rows: a read-only server, a deadlock, no disk, a cancelled statement. */
const SERVER_TROUBLE = /^(25|40|53|57|58|XX)/;

/** A refusal with the server's own fields, which name relations and not the catalog's tables. */
export class ServerRefusal extends Refusal {
  constructor(readonly fields: pg.DatabaseError) {
    const { message, code, detail = "" } = fields;
    const shown = detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL).toWellFormed()}…` : detail;
    const advice = code === NO_RIGHT ? "Connect as a role that has the right, or have it granted" : shown;
    const text = [message.slice(0, 2 * LONGEST_DETAIL), advice.replace(/\.$/, "")].filter(Boolean).join(". ");
    super(text.replace(/\p{Cc}+/gu, " "), { constraint: fields.constraint });
  }
}

/** A connection on which every failure is a `Refusal` or a `FakelogicError`. */
export class PostgresSession {
  private isLost = false;
  private depth = 0;

  constructor(private readonly client: pg.Client) {}

  /** Rows of text, or with several statements nothing of use. */
  async query(text: string, values?: unknown[]): Promise<{ rows: string[][]; rowCount: number | null }> {
    try {
      return await this.client.query({ text, values, rowMode: "array" });
    } catch (error) {
      throw this.explain(error, text === "COMMIT");
    }
  }

  /** Rows as objects, with lists, booleans and numbers as JSON has them. */
  async select<Row>(sql: string, values?: unknown[]): Promise<Row[]> {
    const { rows } = await this.query(`SELECT pg_catalog.row_to_json(found) FROM (${sql}) found`, values);
    return rows.map(([row]) => JSON.parse(row) as Row);
  }

  async attempt<T>(work: () => Promise<T>): Promise<T> {
    this.depth += 1;
    const savepoint = `SAVEPOINT attempt_${this.depth}`;
    await this.query(savepoint);
    try {
      const result = await work();
      await this.query(`RELEASE ${savepoint}`);
      return result;
    } catch (error) {
      if (!this.isLost) await this.query(`ROLLBACK TO ${savepoint}; RELEASE ${savepoint}`);
      throw error;
    } finally {
      this.depth -= 1;
    }
  }

  /** Runs a `COPY … FROM STDIN`, and gives the rows that it took. */
  async copy(sql: string, produce: (output: Output) => Promise<void>): Promise<number> {
    const stream = this.client.query(copyStreams.from(sql));
    let failure: Error | undefined;
    let interrupt = (): void => undefined;
    stream.on("error", (error) => {
      failure ??= error;
      interrupt();
    });
    // After a failure the stream calls nothing back, and must not be used.
    const step = async (start: (done: () => void) => void): Promise<void> => {
      if (!failure)
        await new Promise<void>((done) => {
          interrupt = () => done();
          start(interrupt);
        });
      if (failure) throw this.explain(failure);
    };
    try {
      await produce({
        async write(bytes) {
          // The socket may hold on to the bytes after it has called back.
          await step((done) => stream.write(Buffer.from(bytes), done));
          // Lets in the server's refusal, after which it takes any amount of data at once.
          await setImmediate();
        },
        close: () => undefined,
      });
    } catch (error) {
      await step(() => stream.destroy(new Error("the rows could not be made"))).catch(() => undefined);
      throw error;
    }
    await step((done) => stream.end(done));
    return stream.rowCount;
  }

  /** The server rolls back what is not committed. */
  async close(): Promise<void> {
    await this.query("ROLLBACK").catch(() => undefined);
    await this.client.end();
  }

  private explain(error: unknown, isCommit = false): Error {
    const failure = (message: string): Error => new FakelogicError("DatabaseError", message);
    const reason = messageOf(error).replace(/\.$/, "");
    if (!(error instanceof pg.DatabaseError) || /^(08|57P|25P03)/.test(error.code ?? "")) {
      this.isLost = true;
      const outcome = isCommit ? "The commit may have gone through: look at the tables" : "Nothing was changed";
      return failure(`The connection to PostgreSQL was lost (${reason}). ${outcome}.`);
    }
    if (error.code === LOCKED)
      return failure("A table is locked by another connection. Nothing was changed. Try again when that is done.");
    if (SERVER_TROUBLE.test(error.code ?? "")) return failure(`PostgreSQL stopped: ${reason}. Nothing was changed.`);
    return new ServerRefusal(error);
  }
}
