/** A sum of columns, each times its factor, and a constant. Dates count seconds. */
export interface Linear {
  readonly factors: ReadonlyMap<string, number>;
  readonly constant: number;
  /** How far off the constant may be: months differ in length, and the clock moves on. */
  readonly slack: number;
}

/** Without the error that doubles leave in sums of decimals. Adding 0 turns -0 into 0. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(14))) + 0;

export const constant = (value: number, slack = 0): Linear => ({ factors: new Map(), constant: value, slack });
export const variable = (name: string): Linear => ({ factors: new Map([[name, 1]]), constant: 0, slack: 0 });

/** `a + times * b` */
export function add(a: Linear, b: Linear, times = 1): Linear {
  const factors = new Map(a.factors);
  for (const [name, factor] of b.factors) factors.set(name, tidy((factors.get(name) ?? 0) + tidy(factor * times)));
  return {
    factors: new Map([...factors].filter(([, factor]) => factor !== 0)),
    constant: tidy(a.constant + tidy(b.constant * times)),
    slack: a.slack + b.slack * Math.abs(times),
  };
}

export const scale = (linear: Linear, times: number): Linear => add(constant(0), linear, times);

export function roundTo(value: number, step: number, round: (value: number) => number): number {
  return tidy(round(tidy(value / step)) * step);
}

export const isConstant = ({ factors }: Linear): boolean => factors.size === 0;

export const columnsOfSums = (sums: readonly Linear[]): string[] => [
  ...new Set(sums.flatMap(({ factors }) => [...factors.keys()])),
];
