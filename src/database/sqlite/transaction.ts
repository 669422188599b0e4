import { FakelogicError } from "../../../operators/errors.js";
import { messageOf } from "../../../operators/value/describe.js";
import { Refusal } from "../../output/refusal.js";
import type { SqliteFile } from "./file.js";

/** A trigger's RAISE(ROLLBACK) undoes a whole transaction. This one keeps its steps, and then does them again. */
export class SqliteTransaction {
  private readonly steps: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly file: SqliteFile,
    private readonly path: string,
    private readonly readOnly: boolean,
  ) {}

  begin(): Promise<void> {
    return this.file.execute(`PRAGMA foreign_keys = ON; BEGIN ${this.readOnly ? "" : "IMMEDIATE"}`);
  }

  async change<T>(step: () => Promise<T>): Promise<T> {
    const { file, path } = this;
    if (!file.isInTransaction()) throw new FakelogicError("DatabaseError", `The transaction in ${path} has ended.`);
    try {
      const result = await step();
      this.steps.push(step);
      return result;
    } catch (error) {
      if (error instanceof Refusal && !file.isInTransaction()) await this.restore();
      throw file.explain(error);
    }
  }

  execute(sql: string): Promise<void> {
    return this.change(() => this.file.execute(sql));
  }

  async attempt<T>(work: () => Promise<T>): Promise<T> {
    const start = this.steps.length;
    await this.execute("SAVEPOINT attempt");
    try {
      const result = await work();
      await this.execute("RELEASE attempt");
      return result;
    } catch (error) {
      if (this.file.isInTransaction()) await this.execute("ROLLBACK TO attempt; RELEASE attempt");
      this.steps.length = start;
      throw error;
    }
  }

  private async restore(): Promise<void> {
    try {
      await this.begin();
      for (const step of this.steps) await step();
    } catch (error) {
      await this.file.close();
      const problem = "A trigger rolled the transaction back, and its work could not be repeated";
      throw new FakelogicError("DatabaseError", `${problem}: ${messageOf(error)}.`, { cause: error });
    }
  }
}
