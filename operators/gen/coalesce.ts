import type { LazyOperation } from "../run.js";

export const firstNotNull: LazyOperation = (run, args) => {
  for (const argument of args) {
    const value = argument(run) ?? null;
    if (value !== null) return value;
  }
  return null;
};
