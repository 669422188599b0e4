import { VERSION } from "./version.generated.js";

/** Names the parts that the ES module and CommonJS forms share. Another version's could give other bytes. */
export const PARTS_KEY = Symbol.for(`fakelogic@${VERSION} parts`);
