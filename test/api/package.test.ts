// The package as another program meets it.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { modelServer } from "../support/model-server";
import { ROOT } from "../support/project";
import { consumer, lamia } from "./support";

const PAGE = fs.readFileSync(path.join(ROOT, "docs/node-api.md"), "utf8");
const FILE = /<!-- file: (\S+) -->\n```\w*\n([\s\S]*?)```\n/g;
const EXAMPLE =
  /(?:<!-- model: (.*) -->\n)?```js\n([\s\S]*?)```\n(?:\n```output\n([\s\S]*?)```\n)?/g;
const examples = Array.from(PAGE.matchAll(EXAMPLE), ([, reply, program, output]) => ({
  reply,
  program,
  output,
}));

test.for(examples)("example %$ of the manual", async ({ reply, program, output }) => {
  const model = await modelServer(reply ? [reply] : []);
  const name = program.includes("require(") ? "example.cjs" : "example.mjs";
  const files = Array.from(PAGE.matchAll(FILE), ([, file, text]) => [file, text]);
  const { node } = consumer({ ...Object.fromEntries(files), [name]: program }, model.env);

  expect((await node(name)).stdout).toBe(output);
});

test("every example of the manual is run", () => {
  expect(PAGE.match(/^```js$/gm)).toHaveLength(examples.length);
});

test("it exports only what is promised", () => {
  expect(Object.keys(lamia).sort()).toEqual(["ScriptError", "load", "run"]);
});

test("its types need no others, and hold a program to them", async () => {
  const program = `import { load, run, type Script, ScriptError } from "lamia-ts";
export async function use(): Promise<number | undefined> {
  const script: Script = await load({ source: "" }, { stdout: (text) => text.length });
  // @ts-expect-error
  await run("main.lm", { folder: "." });
  return script.call<number>("f", [1]).catch((e) => (e instanceof ScriptError ? e.line : 0));
}
`;
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: [] };
  const { node } = consumer({
    "a.mts": program,
    "b.cts": program,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });

  const checked = await node(path.join(ROOT, "node_modules/typescript/bin/tsc")).catch((e) => e);

  expect(checked).toMatchObject({ stdout: "", stderr: "" });
});

test("it leaves the process as it was, and free to end", async () => {
  const site = await httpServer({ "/": "page" });
  const program = `import { load, run } from "lamia-ts";
const state = () => JSON.stringify([process.cwd(), process.env, process.eventNames().filter((name) => /^SIG/.test(name))]);
const before = state();
const script = await load({ source: \`
import os, subprocess
os.chdir("/")
os.environ["CHANGED"] = "1"
subprocess.run(["true"])
def fetch():
    "${site.url}/"
\` });
console.log(await script.call("fetch"), state() === before);
await script.close();
await run({ source: "import os\\nos._exit(7)" }).catch((error) => console.log(error.status));
`;
  // A thread that took this option from the process would not start.
  const { stdout } = await consumer({}).node("--input-type=module", "-e", program);

  expect(stdout).toBe("page true\n7\n");
});
