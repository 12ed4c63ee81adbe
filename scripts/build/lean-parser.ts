// Every run sets the parser up, so the build trims what chevrotain does then.
import { basename } from "node:path";
import type { Plugin, PluginBuild } from "esbuild";
import * as lean from "./lean-lodash";

export const leanParser: Plugin = {
  name: "lean-parser",
  setup(bundler: PluginBuild): void {
    const filter = new RegExp(`lodash-es.(?:${Object.keys(lean).join("|")})\\.js$`);
    bundler.onLoad({ filter }, ({ path }) => ({
      contents: `export { ${basename(path, ".js")} as default } from "./lean-lodash";`,
      resolveDir: __dirname,
    }));
  },
};
