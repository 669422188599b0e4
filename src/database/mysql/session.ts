import type mysql from "mysql2/promise";
import { FakelogicError } from "../../../operators/errors.js";
import { messageOf } from "../../../operators/value/describe.js";
import { Refusal } from "../../output/refusal.js";

const NO_RIGHT = [1044, 1142, 1143];
const LOCKED = 1205;
/** Errors that say nothing against the rows: no disk or memory, a deadlock, a read-only server, a cancelled statement. */
const SERVER_TROUBLE = [1021, 1037, 1038, 1041, 1114, 1180, 1197, 1206, 1213, 1290, 1317, 1792, 1836, 1969, 3024];
/** Notes that a value was changed, which no strict mode makes an error. */
const CHANGED = [1264, 1265, 1292, 1300, 1366];

/** A refusal with the server's number for it. */
export class MysqlRefusal extends Refusal {
  constructor(
    readonly number: number,
    said: string,
  ) {
    const message = said.replace(/\p{Cc}+/gu, " ").replace(/ at row \d+/, "");
    const constraint = /for key '(?:[^']*\.)?(.*)'$|CONSTRAINT `(.*?)`|constraint '(.*?)'/
      .exec(message)
      ?.slice(1)
      .find(Boolean);
    const column = /[Cc]olumn (?:`.*`\.)?['`](.*?)['`]|^Field '(.*?)'/.exec(message)?.slice(1).find(Boolean);
    const advice = NO_RIGHT.includes(number) ? ". Connect as a user who has the right, or have it granted" : "";
    super(message + advice, { constraint, columns: column === undefined ? undefined : [column] });
  }
}

/** A connection on which every failure is a `Refusal` or a `FakelogicError`. */
export class MysqlSession {
  private isLost = false;
  private depth = 0;

  constructor(private readonly client: mysql.Connection) {
    // A failure also reaches the statement that is running, or the next one.
    client.on("error", () => undefined);
  }

  async rows(sql: string): Promise<string[][]> {
    return (await this.send({ sql, rowsAsArray: true })) as string[][];
  }

  /** Rows as objects, with their keys in lower case, since servers differ in that. */
  async select<Row>(sql: string): Promise<Row[]> {
    const rows = (await this.send({ sql })) as object[];
    return rows.map(
      (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key.toLowerCase(), value])) as Row,
    );
  }

  async number(sql: string): Promise<number> {
    return Number((await this.rows(sql))[0].at(-1));
  }

  /** Gives the rows that the statement has changed. It refuses if a value was not stored as it was given. */
  async run(sql: string): Promise<number> {
    const { affectedRows, warningStatus } = (await this.send({ sql })) as mysql.ResultSetHeader;
    const warnings = warningStatus > 0 ? await this.rows("SHOW WARNINGS") : [];
    const changed = warnings.find(([, number]) => CHANGED.includes(Number(number)));
    if (changed) throw new MysqlRefusal(Number(changed[1]), changed[2]);
    return affectedRows;
  }

  async attempt<T>(work: () => Promise<T>): Promise<T> {
    this.depth += 1;
    const savepoint = `SAVEPOINT attempt_${this.depth}`;
    try {
      await this.run(savepoint);
      return await work();
    } catch (error) {
      if (!this.isLost) await this.run(`ROLLBACK TO ${savepoint}`);
      throw error;
    } finally {
      this.depth -= 1;
    }
  }

  async withoutKeyChecks<T>(work: () => Promise<T>): Promise<T> {
    await this.run("SET foreign_key_checks = 0");
    try {
      return await work();
    } finally {
      if (!this.isLost) await this.run("SET foreign_key_checks = 1");
    }
  }

  close(): Promise<void> {
    return this.client.end().catch(() => this.client.destroy());
  }

  private async send(query: mysql.QueryOptions): Promise<unknown> {
    try {
      return (await this.client.query(query))[0];
    } catch (error) {
      throw this.explain(error, query.sql === "COMMIT");
    }
  }

  private explain(error: unknown, isCommit: boolean): Error {
    const { errno = 0, sqlState, fatal } = error as { errno?: number; sqlState?: string; fatal?: boolean };
    const reason = messageOf(error).replace(/\.$/, "") || `error ${errno}`;
    const isGone = fatal === true || !sqlState || /^(08|70)/.test(sqlState);
    if (!isGone && errno !== LOCKED && !SERVER_TROUBLE.includes(errno)) return new MysqlRefusal(errno, reason);
    // The server may have rolled back the savepoints.
    this.isLost = true;
    const outcome = isCommit && isGone ? "The commit may have gone through: look at the tables" : "Nothing was changed";
    const problem = errno === LOCKED ? "A table is locked by another connection" : `MySQL stopped: ${reason}`;
    return new FakelogicError(
      "DatabaseError",
      `${isGone ? `The connection to MySQL was lost (${reason})` : problem}. ${outcome}.`,
    );
  }
}
