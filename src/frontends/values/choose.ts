import type { Field, Values } from "./field.js";
import type { Guesser } from "./guess.js";
import { fakedValues } from "./hints.js";
import { chooseNumbers } from "./numbers/choose.js";
import { chooseText } from "./text/choose.js";
import type { Trials } from "./trials.js";

/**
 * The values of a column or a member, or nothing if none meets its constraints. Within those, the author's `fake` call
 * comes first, then what agrees with the row or suits the name, then the examples, and last any value of the kind.
 */
export function chooseValues(field: Field, guesser: Guesser, trials: Trials): Values | undefined {
  switch (field.kind) {
    case "text":
      return chooseText(field, guesser, trials);
    case "integer":
    case "number":
      return chooseNumbers(field, guesser, trials);
    case "boolean":
      return (
        fakedValues(field, trials, { type: "boolean", isValid: () => true, takesAny: true }) ?? guesser.guess(field)
      );
    default:
      return guesser.guess(field);
  }
}
