// Bundles the command and its threads into dist/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
}

const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));

const SHARED: BuildOptions = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.18",
  // A script's `import` is synchronous, and only CommonJS can load code on first use that way.
  format: "cjs",
  // `dependencies` load from node_modules on first use. Libraries that every run needs, or that
  // ship only as ES modules, are `devDependencies` and go into the bundle.
  // The table of character names is a bundle of its own, for the few scripts that need it.
  // So is the compiler of specs, which would slow the start of every other command.
  external: [...Object.keys(manifest.dependencies), "./character-names", "./spec-compiler"],
  supported: { "dynamic-import": false },
  loader: { ".py": "text" },
  // Names are kept, so that the stacks of --debug can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: "warning",
};

rmSync("dist", { recursive: true, force: true });

// engine/code-cache.ts loads this one, and calls the function around it.
buildSync({
  ...SHARED,
  entryPoints: { "script-thread": "src/engine/script-thread.ts" },
  banner: { js: "(function (module, require, __dirname) {" },
  footer: { js: "})" },
});
// Pure ASCII is read several times faster, and esbuild leaves regular expressions unescaped.
const scriptThread = readFileSync("dist/script-thread.js", "utf8").replace(
  /[\u0080-\uffff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
);
writeFileSync("dist/script-thread.js", scriptThread);
const digest = createHash("sha256").update(scriptThread).digest("hex");

buildSync({
  ...SHARED,
  entryPoints: {
    lamia: "src/cli/main.ts",
    "script-thread-entry": "src/engine/script-thread-entry.ts",
    "sandbox-process": "src/engine/sandbox/sandbox-process.ts",
    "spec-compiler": "src/engine/specs/spec-compiler.ts",
    "reader-thread": "src/host/documents/reader-thread.ts",
    "character-names": "src/syntax/lexer/character-names.ts",
  },
  define: {
    LAMIA_VERSION: JSON.stringify(manifest.version),
    LAMIA_BUILD: JSON.stringify(digest.slice(0, 16)),
  },
});

// The first run fills the code cache, so it had better be one that uses much of the language.
execFileSync(process.execPath, ["dist/lamia.js", "scripts/warm-up.lm"], { env: {} });
