// Stands in for `import.meta.url` in the CommonJS form. Only the linked script's host has a URL.
import { host } from "../../operators/parts/host.cjs";

const { url } = host;

export { url as "import.meta.url" };
