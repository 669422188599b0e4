import { formatCount } from "../../operators/value/describe.js";

const FIRST_DRAW = 400;
const REDRAW = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  /** `share` is the part of the work that is done, where the number of rows does not tell. */
  update(rowsDone: number, share?: number): void;
  clear(): void;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)}s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)}m` : `${(seconds / 3600).toFixed(1)}h`;
}

/** A bar on standard error, with the rate and the time left. A short run never shows it. */
export function createProgress(total: number, isShown: boolean): Progress {
  const start = performance.now();
  let drawnAt: number | undefined;
  return {
    update(done, share = done / total) {
      const elapsed = performance.now() - start;
      if (!isShown || elapsed < (drawnAt === undefined ? FIRST_DRAW : drawnAt + REDRAW)) return;
      drawnAt = elapsed;
      const rate = (done / elapsed) * 1000;
      const bar = "█".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      const figures = [
        `${Math.floor(share * 100)}%`,
        `${formatCount(done)} rows`,
        `${formatCount(Math.round(rate))}/s`,
        `${duration((elapsed / 1000) * (1 / share - 1))} left`,
      ];
      process.stderr.write(CLEAR_LINE + `${bar} ${figures.join("  ")}`.slice(0, (process.stderr.columns || 80) - 1));
    },
    clear() {
      if (drawnAt !== undefined) process.stderr.write(CLEAR_LINE);
    },
  };
}
