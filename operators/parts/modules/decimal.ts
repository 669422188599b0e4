import { Decimal } from "decimal.js";

/** Significant digits. The range is a little more than a double's, which bounds the work of any operation. */
export const Wide = Decimal.clone({
  defaults: true,
  precision: 60,
  rounding: Decimal.ROUND_HALF_UP,
  maxE: 400,
  minE: -400,
});
