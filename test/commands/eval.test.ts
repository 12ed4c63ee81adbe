import fs from "node:fs";
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { type ModelRequest, modelServer } from "../support/model-server";
import { project } from "../support/project";

function byModel({ model }: ModelRequest) {
  if (model === "gone") return { status: 404, error: "no such model", code: "model_not_found" };
  return model === "gpt-4.1-nano" ? "many" : "3";
}

async function setUp() {
  const model = await modelServer([], { always: byModel });
  const site = await httpServer({ "/rows": "two rows" });
  const script = `import os
rows = "${site.url}/rows" -> TEXT
title = "Name {rows}" -> TEXT
os.makedirs("out")
for n in range(2):
    print("Count {n} of {rows}" -> File(int, "out/count.json"))
with open("log.txt", "a") as log:
    log.write("more")
http.post("${site.url}/rows")
`;
  return { model, site, folder: project({ "main.lm": script, "log.txt": "old" }, model.env) };
}

test("models are compared, and the script changes nothing", async () => {
  const { model, site, folder } = await setUp();
  const models = "gpt-4o,gpt-4o-mini,gpt-4.1-nano,openai:private,openai:gone";
  const { status, stdout, stderr } = await folder.run([
    "eval",
    "main.lm",
    `--models=${models}`,
    "--runs=2",
  ]);

  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/gpt-4o-mini +4\/4 \(100%\) +[\d.]+ s +\$0\.0000048\n/);
  expect(stdout).toMatch(/gpt-4.1-nano +0\/4 \(0%\)/);
  expect(stdout).toMatch(/private +4\/4 .* unknown\n/);
  expect(stdout).toMatch(/gone +no answer/);
  expect(stdout).toContain("stopped when it tried to send a POST");
  expect(stdout).toMatch(/Cheapest of known price that passes: openai:gpt-4o-mini\n$/);
  expect(stderr).toContain("count.json is not written");
  // One plain prompt, sixteen trials, and the one that found a model missing.
  expect(model.requests).toHaveLength(18);
  expect(site.requests.map(({ method }) => method)).toEqual(["GET"]);
  expect(fs.readdirSync(folder.folder)).toEqual(["log.txt", "main.lm"]);
  expect(folder.read("log.txt")).toBe("old");
});

test("--allow-effects lets each effect happen once", async () => {
  const { site, folder } = await setUp();
  await folder.run(["eval", "main.lm", "--models=gpt-4o,gpt-4o-mini", "--allow-effects"]);
  expect(site.requests.map(({ method }) => method)).toEqual(["GET", "POST"]);
  expect(folder.read("log.txt")).toBe("oldmore");
});

test("--limit stops a batch, even one that catches everything", async () => {
  const model = await modelServer([], { always: "many" });
  const script = 'parallel(("Count {n}" -> int for n in range(50)), return_exceptions=True)\n';
  const folder = project({ "main.lm": script }, model.env);
  const { status, stdout } = await folder.run(["eval", "main.lm", "--models=gpt-4o", "--limit=3"]);
  expect(stdout).toMatch(/0\/3 .*--limit 3.*No model passed/s);
  expect([status, model.requests.length]).toEqual([1, 3]);
});
