// Builds the command, its threads and the Node API into dist/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { leanParser } from "./build/lean-parser";
import { cachedLibraries, LIBRARY_BUNDLES } from "./build/libraries";
import { noticesFor } from "./build/notices";
import { DIGEST_MARK, type Output, SHARED } from "./build/options";
import { buildPacks } from "./build/packs";

/** Nearly all the code is reached from these, and is loaded from packs as it is needed. */
const PACKED = ["src/cli/main.ts", "src/engine/thread/script-thread.ts"];

/** The files that Node itself starts or loads. */
const PLAIN = {
  lamia: "src/cli/start.ts",
  index: "src/engine/api/index.ts",
  "script-thread-entry": "src/engine/thread/script-thread-entry.ts",
  "sandbox-process": "src/engine/sandbox/sandbox-process.ts",
  "reader-thread": "src/host/documents/reader-thread.ts",
};

async function buildBundles(options: BuildOptions): Promise<Output> {
  const { outputFiles = [], metafile } = await build({ ...SHARED, ...options });
  return {
    files: outputFiles.map(({ path, text }) => [basename(path), text]),
    inputs: Object.keys(metafile?.inputs ?? {}),
  };
}

/** Pure ASCII is read several times faster, and esbuild leaves regular expressions unescaped. */
function asAscii(code: string): string {
  return code.replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function write(outputs: Output[]): void {
  const files = outputs.flatMap((output) => output.files);
  const digest = createHash("sha256").update(files.join()).digest("hex").slice(0, 16);
  rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist/packs", { recursive: true });
  for (const [path, text] of files) {
    const mode = text.startsWith("#!") ? 0o755 : 0o644;
    writeFileSync(join("dist", path), asAscii(text.replaceAll(DIGEST_MARK, digest)), { mode });
  }
  writeFileSync("dist/NOTICES.txt", noticesFor(outputs.flatMap(({ inputs }) => inputs)));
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
  const plugins = [cachedLibraries, leanParser];
  const [libraries, packs] = await Promise.all([
    buildBundles(LIBRARY_BUNDLES),
    buildPacks(PACKED, { ...SHARED, plugins }),
  ]);
  const define = { ...SHARED.define, LAMIA_ENTRIES: JSON.stringify(packs.entries) };
  write([libraries, packs, await buildBundles({ entryPoints: PLAIN, plugins, define })]);
  buildTypes();

  // The first run fills the code cache, so it had better be one that uses much of the language.
  execFileSync(process.execPath, ["dist/lamia.js", "scripts/warm-up.lm"], { env: {} });
}

void main();
