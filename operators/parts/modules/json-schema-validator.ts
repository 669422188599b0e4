import { providePart } from "../registry.js";
import * as regex from "./regex.js";

// Any schema may have a pattern.
providePart("regex", regex);

export { createValidator } from "../../json-schema/validator.js";
