import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { Run } from "../../operators/run.js";
import { messageOf } from "../../operators/value/describe.js";
import { analyse } from "../config/analyse.js";
import type { Price, Program } from "../config/program.js";
import type { Settings } from "../config/settings.js";
import { type Layout, layoutOf } from "../config/tables.js";
import { Problems } from "../source/problems.js";
import { Engine } from "./engine.js";
import type { Loaded } from "./load.js";

/** Charges for a record or row, failing before any work where its literal counts alone pass a limit. */
export function charge(run: Run, { cost, floor, heaviest }: Price): void {
  run.site = heaviest;
  run.afford(floor);
  run.spend(cost);
}

/** A program with its engine. */
export class Runtime {
  readonly program: Program;
  readonly settings: Settings;
  readonly engine: Engine;
  readonly layout: Layout;

  constructor(private readonly loaded: Loaded) {
    this.program = loaded.program;
    this.settings = loaded.settings;
    this.engine = new Engine(loaded.settings.engine);
    this.layout = layoutOf(loaded.program.root);
  }

  /** The same config with another length for a table, which `gen.count` and references must see too. */
  withRowCount(table: string, count: number): Runtime {
    const { config, isTranslated, problems } = this.loaded;
    const settings = { ...this.settings, rowCounts: new Map(this.settings.rowCounts).set(table, count) };
    const repeated = Object.assign(new Problems(false), { locate: problems.locate });
    return new Runtime({ ...this.loaded, settings, program: analyse(config, settings, repeated, isTranslated) });
  }

  createRun(): Run {
    const run = new Run(this.settings.seedKey, this.settings.limits);
    run.refill();
    return run;
  }

  /** What was thrown during a run, as an error that points into the source. */
  locate(thrown: unknown, site: number): FakelogicError {
    const error = explainExhaustion(thrown);
    const location = this.loaded.problems.locate(this.program.pointerOf(site));
    if (error instanceof FakelogicError)
      return new FakelogicError(error.code, error.message, { ...location, cause: error.cause });
    const message = `A value here could not be used (${messageOf(error)}). Pass only JSON as input data.`;
    return new FakelogicError("EvaluationError", message, { ...location, cause: error });
  }
}
