import { rmSync } from "node:fs";
import { writeBundles } from "./bundle.js";
import { writeData } from "./data/data.js";
import { writeDeclarations } from "./declarations.js";
import { writeFakerSignatures } from "./faker.js";
import { writePartLists } from "./parts.js";
import { writePlayground } from "./playground.js";
import { writeSchemas } from "./schemas.js";
import { writeValidators } from "./validators.js";

rmSync("dist", { recursive: true, force: true });
writeValidators();
writeFakerSignatures();
writeData();
writePartLists();
await Promise.all([writeBundles(), writePlayground()]);
writeDeclarations();
await writeSchemas();
