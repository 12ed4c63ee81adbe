// Bundles the command and its threads into dist/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, build, type Plugin, type PluginBuild } from "esbuild";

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
  // So are the compiler of specs and the checker, which would slow the start of every other command.
  external: [
    ...Object.keys(manifest.dependencies),
    "./character-names",
    "./spec-compiler",
    "./setup-commands",
    "./checker",
  ],
  supported: { "dynamic-import": false },
  loader: { ".py": "text" },
  // Names are kept, so that the stacks of --debug can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: "warning",
};

/**
 * What a first model call or web request waits for. As one file each, with its compiled code cached,
 * they load several times faster than from node_modules.
 */
const CACHED_LIBRARIES = Object.keys(manifest.dependencies).filter((name) =>
  /^(?:undici$|@ai-sdk\/|@pydantic\/)/.test(name),
);

/** The call of engine/code-cache.ts that gives a library. */
function loadOf(library: string): string {
  return library === "playwright-core"
    ? "loadPlaywright()"
    : `loadLibrary("${bundleName(library)}")`;
}

function bundleName(library: string): string {
  return `library-${library.replace(/^@/, "").replace("/", "-")}`;
}

/** Turns an import of one of those libraries into a load with cached code. */
const cachedLibraries: Plugin = {
  name: "cached-libraries",
  setup(bundler: PluginBuild): void {
    const filter = new RegExp(`^(?:${CACHED_LIBRARIES.join("|")}|playwright-core)$`);
    bundler.onResolve({ filter }, ({ path, kind }) =>
      kind === "require-resolve" ? { path, external: true } : { path, namespace: "cached" },
    );
    bundler.onLoad({ filter, namespace: "cached" }, ({ path }) => ({
      contents: `module.exports = require("./code-cache").${loadOf(path)};`,
      resolveDir: "src/engine",
    }));
  },
};

/** Builds what engine/code-cache.ts loads, and gives its text. */
async function buildCached(
  name: string,
  entry: string,
  options: BuildOptions = {},
): Promise<string> {
  await build({
    ...SHARED,
    ...options,
    entryPoints: { [name]: entry },
    banner: { js: "(function (module, require, __dirname, __filename) {" },
    footer: { js: "})" },
  });
  // Pure ASCII is read several times faster, and esbuild leaves regular expressions unescaped.
  const text = readFileSync(`dist/${name}.js`, "utf8").replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  writeFileSync(`dist/${name}.js`, text);
  return text;
}

/** The types of the Node API, from the only files that they may refer to. */
function buildTypes(): void {
  const compiler = join(dirname(require.resolve("typescript/package.json")), "bin", "tsc");
  const files = ["index", "script-error", "surface"].map((name) => `src/engine/api/${name}.ts`);
  const options = ["--ignoreConfig", "--noResolve", "--noCheck", "--strict"];
  const output = ["--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
  execFileSync(process.execPath, [compiler, ...options, ...output, ...files], { stdio: "inherit" });
}

async function main(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const cached = await Promise.all([
    buildCached("script-thread", "src/engine/script-thread.ts"),
    ...CACHED_LIBRARIES.map((library) =>
      buildCached(bundleName(library), library, { external: [] }),
    ),
  ]);
  const digest = createHash("sha256").update(cached.join("")).digest("hex");

  await build({
    ...SHARED,
    plugins: [cachedLibraries],
    entryPoints: {
      lamia: "src/cli/main.ts",
      index: "src/engine/api/index.ts",
      "script-thread-entry": "src/engine/script-thread-entry.ts",
      "sandbox-process": "src/engine/sandbox/sandbox-process.ts",
      "spec-compiler": "src/engine/specs/spec-compiler.ts",
      checker: "src/engine/check/checker.ts",
      "setup-commands": "src/cli/setup-commands.ts",
      "reader-thread": "src/host/documents/reader-thread.ts",
      "character-names": "src/syntax/lexer/character-names.ts",
    },
    define: {
      LAMIA_VERSION: JSON.stringify(manifest.version),
      LAMIA_BUILD: JSON.stringify(digest.slice(0, 16)),
    },
  });

  buildTypes();

  // The first run fills the code cache, so it had better be one that uses much of the language.
  execFileSync(process.execPath, ["dist/lamia.js", "scripts/warm-up.lm"], { env: {} });
}

void main();
