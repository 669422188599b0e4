import { FakelogicError } from "../../operators/errors.js";
import { describe } from "../../operators/value/describe.js";

/** JSON can escape half a surrogate pair, but UTF-8 would silently replace it. */
export function checkEncodable(text: string): string {
  if (text.isWellFormed()) return text;
  const problem = `The text ${describe(text)} holds half a surrogate pair, which only JSON can write.`;
  throw new FakelogicError("EvaluationError", `${problem} Check for a \`substr\` that cuts through an emoji.`);
}

/** `checkEncodable`, for a place that cannot hold U+0000 either. */
export function refuseNul(text: string, place: string): string {
  if (!text.includes("\0")) return checkEncodable(text);
  const message = `${place} cannot hold the character U+0000, which ${describe(text)} has. Remove it.`;
  throw new FakelogicError("EvaluationError", message);
}
