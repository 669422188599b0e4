export { drawKeyed } from "../../gen/keyed.js";
export { masking, plainMask, uniqueMaskOf } from "../../gen/mask.js";
export { canonicalText } from "../../gen/spelling.js";
