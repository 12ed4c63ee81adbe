// Loads a file together with V8's compiled code for it, which more than halves the time to start.
// The first run under each version of Node writes that code; a cache that is absent or unfit is ignored.
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import Module, { createRequire } from "node:module";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { threadId } from "node:worker_threads";

/** A digest of all the code, filled in by the build. V8 itself compares only a source's length. */
declare const LAMIA_BUILD: string;

type ModuleCode = (...moduleScope: unknown[]) => void;

const unsaved = new Map<string, Script>();

/** Beside the code, or for an installation that is read-only, in the user's own cache folder. */
function cachePaths(name: string): string[] {
  const file = `${name}-${LAMIA_BUILD}-${process.version}-${process.arch}.cache`;
  const userFolder =
    process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), ".cache");
  return [join(__dirname, "cache", file), join(userFolder, "lamia", file)];
}

export function readCache(name: string): Buffer | undefined {
  for (const path of cachePaths(name)) {
    try {
      return readFileSync(path);
    } catch {
      // Not there yet.
    }
  }
  return undefined;
}

export function writeCache(name: string, data: Buffer): void {
  for (const path of cachePaths(name)) {
    const draft = `${path}.${process.pid}-${threadId}`;
    try {
      mkdirSync(dirname(path), { recursive: true });
      try {
        // V8 trusts the content, so half a file must never have the real name.
        writeFileSync(draft, data, { flush: true });
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
      return;
    } catch {
      // Without a cache the next start is only slower.
    }
  }
}

/** Runs a script that is one expression, and gives its value. */
export function compileCached<Value>(name: string, filename: string, text: string): Value {
  const cachedData = readCache(name);
  const script = new Script(text, { filename, cachedData });
  if (cachedData === undefined) {
    if (unsaved.size === 0) process.once("exit", saveCaches);
    unsaved.set(name, script);
  }
  return script.runInThisContext();
}

/** It waits until the work is done, when the functions that a run needs have been compiled. */
export function saveCaches(): void {
  for (const [name, script] of unsaved) writeCache(name, script.createCachedData());
  unsaved.clear();
}

/** The build sends the imports of a few large libraries here, each made one ASCII file. */
export function loadLibrary(name: string): unknown {
  const filename = join(__dirname, `${name}.js`);
  const run = compileCached<ModuleCode>(name, filename, readFileSync(filename, "latin1"));
  const loaded = { exports: {} };
  run(loaded, require, __dirname, filename);
  return loaded.exports;
}

/** Does what `require` would, with the compiled code of an earlier run. */
function preload(filename: string): void {
  if (filename in require.cache || !existsSync(filename)) return;
  const { size, mtimeMs } = statSync(filename);
  const name = `${basename(filename, ".js")}-${size}-${Math.trunc(mtimeMs)}`;
  const text = Module.wrap(readFileSync(filename, "utf8"));
  const run = compileCached<ModuleCode>(name, filename, text);
  const loaded = Object.assign(new Module(filename), { filename, loaded: true });
  require.cache[filename] = loaded;
  run(loaded.exports, createRequire(filename), loaded, filename, dirname(filename));
}

/** Playwright reads files beside its code, so it stays in node_modules. Two files are nearly all of it. */
export function loadPlaywright(): unknown {
  const folder = dirname(require.resolve("playwright-core"));
  for (const file of ["utilsBundle.js", "coreBundle.js"]) preload(join(folder, "lib", file));
  return require(folder);
}
