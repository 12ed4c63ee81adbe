// Loads a bundle together with V8's compiled code for it, which more than halves the time to start.
// The first run under each version of Node writes that code; a cache that is absent or unfit is ignored.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

/** A digest of the bundles, filled in by the build. V8 itself compares only a source's length. */
declare const LAMIA_BUILD: string;

/** Beside the bundle, or for an installation that is read-only, in the user's own cache folder. */
function cachePaths(name: string): string[] {
  const file = `${name}-${LAMIA_BUILD}-${process.version}-${process.arch}.cache`;
  const userFolder =
    process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), ".cache");
  return [join(__dirname, "cache", file), join(userFolder, "lamia", file)];
}

function readCache(name: string): Buffer | undefined {
  for (const path of cachePaths(name)) {
    try {
      return readFileSync(path);
    } catch {
      // Not there yet.
    }
  }
  return undefined;
}

function writeCache(name: string, data: Buffer): void {
  for (const path of cachePaths(name)) {
    const draft = `${path}.${process.pid}`;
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

export interface Bundle<Exports> {
  exports: Exports;
  /** Call it once the work is done, when the functions that a run needs have been compiled. */
  saveCache(): void;
}

/** Loads `NAME.js` of this folder, which the build has made ASCII and wrapped in a function. */
export function loadBundle<Exports>(name: string): Bundle<Exports> {
  const filename = join(__dirname, `${name}.js`);
  const cachedData = readCache(name);
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const loaded = { exports: {} as Exports };
  script.runInThisContext()(loaded, require, __dirname, filename);
  return {
    exports: loaded.exports,
    saveCache: () => {
      if (cachedData === undefined) writeCache(name, script.createCachedData());
    },
  };
}

/** The build sends the imports of a few large libraries here. */
export function loadLibrary(name: string): unknown {
  const { exports, saveCache } = loadBundle(name);
  process.once("exit", saveCache);
  return exports;
}
