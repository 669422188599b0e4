import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { Run } from "../../operators/run.js";
import { messageOf } from "../../operators/value/describe.js";
import type { CostEstimate, Program } from "../program/program.js";
import type { Config } from "../config/config.js";
import type { Settings } from "../config/settings.js";
import { flatSources, nestedSource, type RowSource } from "../program/sources.js";
import { type Layout, layoutOf } from "../program/tables.js";
import type { Location } from "../source/problems.js";
import { Engine } from "./engine.js";

/** Charges for a record or row, failing before any work where its literal counts alone pass a limit. */
export function charge(run: Run, { cost, floor, heaviest }: CostEstimate): void {
  run.site = heaviest;
  run.afford(floor);
  run.spend(cost);
}

/** A program, with what it was made from. */
export interface Analysed {
  readonly config: Config;
  readonly program: Program;
  readonly settings: Settings;
  /** Turns a pointer into the config into a place in the user's source. */
  readonly locate: (path: string) => Location;
  /** The program of the same config under other settings. */
  readonly analyseWith: (settings: Settings) => Program;
}

/** A program with its engine. */
export class Runtime {
  readonly program: Program;
  readonly settings: Settings;
  readonly engine: Engine;
  readonly layout: Layout;
  private readonly sources = new Map<string, readonly RowSource[]>();

  constructor(readonly analysed: Analysed) {
    this.program = analysed.program;
    this.settings = analysed.settings;
    this.engine = new Engine(analysed.settings.engine);
    this.layout = layoutOf(analysed.program.root);
  }

  /** The same config, analysed anew under other settings. */
  with(changes: Partial<Settings>): Runtime {
    const settings = { ...this.settings, ...changes };
    try {
      return new Runtime({ ...this.analysed, settings, program: this.analysed.analyseWith(settings) });
    } catch (error) {
      throw explainExhaustion(error);
    }
  }

  /** The same config with other lengths for tables, which `gen.count` and references must see too. */
  withRowCounts(counts: Iterable<readonly [string, number]>): Runtime {
    return this.with({ rowCounts: new Map([...this.settings.rowCounts, ...counts]) });
  }

  /** The table, and unless it `isNested` each `gen.table` in it by itself. Kept, so that the engine knows its nodes again. */
  sourcesOf(name: string, isNested: boolean): readonly RowSource[] {
    const { root, childTables } = this.program;
    const part = this.layout.tables.get(name);
    if (isNested || childTables.size === 0) return [nestedSource(name, part, root)];
    const sources = this.sources.get(name) ?? flatSources(name, part, root, this.createRun());
    this.sources.set(name, sources);
    return sources;
  }

  /** The names of the tables, those of `gen.table` included. */
  get tableNames(): string[] {
    const { childTables } = this.program;
    return [...new Set([...this.layout.tables.keys(), ...childTables.values(), ...childTables.keys()])];
  }

  createRun(): Run {
    return new Run(this.settings);
  }

  placeOf(site: number): Location {
    return this.analysed.locate(this.program.pointerOf(site));
  }

  /** What was thrown during a run, as an error that points into the source. */
  locate(thrown: unknown, site: number): FakelogicError {
    const error = explainExhaustion(thrown);
    const location = this.placeOf(site);
    if (error instanceof FakelogicError)
      return new FakelogicError(error.code, error.message, { ...location, cause: error.cause, type: error.type });
    const message = `A value here could not be used (${messageOf(error)}). Pass only JSON as input data.`;
    return new FakelogicError("EvaluationError", message, { ...location, cause: error });
  }
}
