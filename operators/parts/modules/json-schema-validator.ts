export { createValidator } from "../../json-schema/validator.js";
