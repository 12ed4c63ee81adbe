import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import ignore from "ignore";
import { expect } from "vitest";
import { browserEnv } from "../browser/support";
import { type Files, project, ROOT } from "../support/project";

/** Translated one time, since starting tsx for each run would cost more than the examples do. */
const [LAUNCHER] = buildSync({
  entryPoints: [path.join(ROOT, "examples/start.ts")],
  bundle: true,
  platform: "node",
  write: false,
  // The practice shop's prices follow the clock, which a test sets with MINUTE.
  banner: { js: "Date.prototype.getUTCMinutes = () => Number(process.env.MINUTE);" },
}).outputFiles;
const ignored = ignore().add(
  [".gitignore", "examples/.gitignore"]
    .map((name) => fs.readFileSync(path.join(ROOT, name), "utf8"))
    .join("\n"),
);

/** What git would see of the examples, so not what an earlier run of one has left behind. */
function trackedFiles(root: string): Files {
  const folder = path.join(root, "examples");
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile() && !ignored.ignores(name));
  return Object.fromEntries(
    names.map((name) => [`examples/${name}`, fs.readFileSync(path.join(folder, name))]),
  );
}

/** A copy of the examples, laid out as in a clone. */
export function clone(name: string) {
  const work = project({ ...trackedFiles(ROOT), "examples/start.cjs": LAUNCHER.text });
  fs.symlinkSync(path.join(ROOT, "dist"), work.path("dist"));
  const folder = `examples/${name}`;
  return {
    /** What `npm start -- ARGS` runs after its set-up. It must leave git nothing to report. */
    async start(args = [name], env: Record<string, string> = {}) {
      const before = trackedFiles(work.folder);
      const output = await promisify(execFile)(process.execPath, ["examples/start.cjs", ...args], {
        cwd: work.folder,
        env: { ...work.wholeEnv, ...browserEnv(), ...env },
      });
      expect(trackedFiles(work.folder)).toEqual(before);
      return output;
    },
    /** The command itself, in the example's folder. */
    async lamia(command: string, ...args: string[]) {
      const output = await work.run([command, "-C", folder, ...args]);
      expect(output.status, output.stderr).toBe(0);
      return output;
    },
    lines: (file: string) => work.read(`${folder}/${file}`).trimEnd().split(/\r?\n/),
    write: (file: string, text: string) => work.write({ [`${folder}/${file}`]: text }),
  };
}
