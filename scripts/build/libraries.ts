// The libraries that a first model call or web request waits for. As one file each, with its
// compiled code cached, they load several times faster than from node_modules.
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";
import { manifest } from "./options";

const LIBRARIES = Object.keys(manifest.devDependencies).filter((name) =>
  /^(?:undici$|@ai-sdk\/(?!provider$)|@pydantic\/)/.test(name),
);

function bundleName(library: string): string {
  return `library-${library.replace(/^@/, "").replace("/", "-")}`;
}

/** The call of engine/loading/code-cache.ts that gives a library. */
function loadOf(library: string): string {
  return library === "playwright-core"
    ? "loadPlaywright()"
    : `loadLibrary("${bundleName(library)}")`;
}

export const LIBRARY_BUNDLES: BuildOptions = {
  entryPoints: Object.fromEntries(LIBRARIES.map((library) => [bundleName(library), library])),
  external: [],
  banner: { js: "(function (module, require, __dirname, __filename) {" },
  footer: { js: "})" },
};

/** Turns an import of one of them, or of Playwright, into a load with cached code. */
export const cachedLibraries: Plugin = {
  name: "cached-libraries",
  setup(bundler: PluginBuild): void {
    const filter = new RegExp(`^(?:${LIBRARIES.join("|")}|playwright-core)$`);
    bundler.onResolve({ filter }, ({ path, kind }) =>
      kind === "require-resolve" ? { path, external: true } : { path, namespace: "cached" },
    );
    bundler.onLoad({ filter, namespace: "cached" }, ({ path }) => ({
      contents: `module.exports = require("./code-cache").${loadOf(path)};`,
      resolveDir: "src/engine/loading",
    }));
  },
};
