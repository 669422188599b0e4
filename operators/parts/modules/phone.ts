export { phoneNumbers } from "../../fake/phone/numbers.js";
