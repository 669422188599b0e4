import type { FakeType } from "../../../operators/fake/definition.js";
import { quoteName } from "../../../operators/value/describe.js";
import { isNumeric, type Json } from "../../../operators/value/json.js";
import type { FieldContext, Translation } from "./context.js";
import { type Placeholder, readOpenRange } from "./placeholders.js";

/** We take a range for this key, but jgd-rs reads one value: what stands before the dots. */
const SINGLE_VALUE_KEY = "address.geohash";

/** The arguments for a range with an open end, which takes the type's default. Other arguments give nothing. */
export function closeRange(
  { key, argumentText = "", written }: Placeholder,
  { parameters, isVariadic }: FakeType,
  { path }: FieldContext,
  { problems }: Translation,
): Json[] | undefined {
  const range = readOpenRange(argumentText);
  if (!range || isVariadic || parameters.length === 0 || parameters[0].isText) return undefined;
  if (range.every((end) => end === undefined)) return [];
  const [start = parameters[0].default, end = parameters.at(1)?.default] = range;
  if (start === undefined) return undefined;
  if (key === SINGLE_VALUE_KEY || (parameters.length === 1 && end === undefined)) return [start];
  if (end === undefined) return undefined;
  if (parameters[0].name !== "min" || !isNumeric(start) || !isNumeric(end) || start <= end) return [start, end];
  const cause = `${quoteName(written)} runs from ${start} down to ${end}, since an open end takes the type's default`;
  problems.error("FakeOperatorError", `${cause}. Write both ends.`, path);
  return [];
}
