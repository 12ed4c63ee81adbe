// Bundles the command and its threads into dist/.
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
}

const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));

buildSync({
  entryPoints: {
    lamia: "src/cli/main.ts",
    "script-thread": "src/engine/script-thread.ts",
    "reader-thread": "src/host/documents/reader-thread.ts",
  },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.18",
  // A script's `import` is synchronous, and only CommonJS can load code on first use that way.
  format: "cjs",
  // `dependencies` load from node_modules on first use. Libraries that every run needs, or that
  // ship only as ES modules, are `devDependencies` and go into the bundle.
  external: Object.keys(manifest.dependencies),
  supported: { "dynamic-import": false },
  loader: { ".py": "text" },
  define: { LAMIA_VERSION: JSON.stringify(manifest.version) },
  logLevel: "warning",
});
