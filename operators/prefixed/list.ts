import { type PrefixedOperator, wrongArgument } from "./definition.js";

export const LIST_OPERATORS: Record<string, PrefixedOperator> = {
  "list.length": {
    parameters: ["list"],
    description: "The number of elements of an array, or of UTF-16 code units of a string.",
    type: "integer",
    apply(_, [list]) {
      if (Array.isArray(list) || typeof list === "string") return list.length;
      throw wrongArgument("an array", list);
    },
  },
};
