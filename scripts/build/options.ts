// What every part of the build has in common.
import { readFileSync } from "node:fs";
import type { BuildOptions } from "esbuild";

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

export const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Stands for the digest of the output, until that is known. */
export const DIGEST_MARK = "LAMIA_DIGEST_MARK";

/** Names are kept, so that the stacks of --debug can be read. */
export const COMPACT = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

export const SHARED: BuildOptions = {
  ...COMPACT,
  outdir: "dist",
  write: false,
  metafile: true,
  bundle: true,
  platform: "node",
  target: "node20.18",
  format: "cjs",
  // `dependencies` load from node_modules on first use. Libraries that every run needs, or that
  // ship only as ES modules, are `devDependencies` and go into the output.
  external: Object.keys(manifest.dependencies),
  supported: { "dynamic-import": false },
  loader: { ".py": "text" },
  define: {
    LAMIA_VERSION: JSON.stringify(manifest.version),
    LAMIA_BUILD: JSON.stringify(DIGEST_MARK),
  },
  logLevel: "warning",
};

/** What a part of the build has made. */
export interface Output {
  /** Each file's text, by its path within dist/. */
  files: [path: string, text: string][];
  /** The source files that went into them. */
  inputs: string[];
}
