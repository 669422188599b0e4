import { rmSync } from "node:fs";
import { writeBundle } from "./bundle.js";
import { writeDeclarations } from "./declarations.js";
import { writeFakerSignatures } from "./faker.js";
import { writePlayground } from "./playground.js";
import { writeSchemas } from "./schemas.js";
import { writeValidators } from "./validators.js";

rmSync("dist", { recursive: true, force: true });
writeValidators();
writeFakerSignatures();
await writeBundle();
writeDeclarations();
await writeSchemas();
await writePlayground();
