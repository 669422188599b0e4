export { translateSchema } from "./translate.js";
