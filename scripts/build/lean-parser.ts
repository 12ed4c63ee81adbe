// Every run sets the parser up, so the build trims what chevrotain does then.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Plugin, PluginBuild } from "esbuild";
import * as lean from "./lean-lodash";

/** It fills a table of 65,536 entries, which a lexer in safe mode never reads. */
const TABLE_SET_UP = "initCharCodeToOptimizedIndexMap();";

export const leanParser: Plugin = {
  name: "lean-parser",
  setup(bundler: PluginBuild): void {
    const filter = new RegExp(`lodash-es.(?:${Object.keys(lean).join("|")})\\.js$`);
    bundler.onLoad({ filter }, ({ path }) => ({
      contents: `export { ${basename(path, ".js")} as default } from "./lean-lodash";`,
      resolveDir: __dirname,
    }));
    bundler.onLoad({ filter: /chevrotain.lib.src.scan.lexer\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(TABLE_SET_UP, ""),
    }));
  },
};
