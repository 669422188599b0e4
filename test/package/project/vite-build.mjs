import { basename, dirname } from "node:path";
import { build } from "vite";

const [target, input, out] = process.argv.slice(2);
await build({
  logLevel: "warn",
  ssr: { noExternal: true },
  build: {
    ssr: target === "node",
    minify: true,
    outDir: dirname(out),
    emptyOutDir: false,
    // Vite's advice on any file above 500 kB. The tests check the size themselves.
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { input, output: { entryFileNames: basename(out) } },
  },
});
