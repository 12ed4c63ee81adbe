import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server";
import { NO_OLLAMA } from "../support/no-ollama";
import { type Project, project, ROOT } from "../support/project";
import { browserEnv, lines } from "./support";

const EXAMPLE = "examples/job-application";

function start(work: Project, env: Record<string, string>, ...flags: string[]) {
  const tsx = path.join(ROOT, "node_modules/tsx/dist/cli.mjs");
  return promisify(execFile)(process.execPath, [tsx, `${EXAMPLE}/start.ts`, ...flags], {
    cwd: work.folder,
    env: { PATH: process.env.PATH, HOME: work.home, ...NO_OLLAMA, ...browserEnv(), ...env },
  });
}

test("npm start applies with the sample reply, then with a model and the saved login", async () => {
  const work = project({});
  fs.cpSync(path.join(ROOT, EXAMPLE), work.path(EXAMPLE), {
    recursive: true,
    filter: (source) => !source.endsWith("applications.csv"),
  });
  fs.symlinkSync(path.join(ROOT, "dist"), work.path("dist"));
  const reply = {
    name: "S. Sample",
    email: "s@example.com",
    years: 2,
    team: "Design",
    pitch: "Hi",
  };
  const model = await modelServer([JSON.stringify(reply)]);

  const first = await start(work, model.env);
  expect(first.stdout).toContain("model-written sample reply");
  expect(first.stdout).toContain("sample signed in");
  expect(first.stdout).toMatch(/name: Sam Sample.*years: 6.*team: Data.*resume: resume\.pdf/s);
  expect(model.requests).toEqual([]);

  const second = await start(work, model.env, "--real-model");
  expect(model.requests[0].prompt).toContain("Placeholder Ferries");
  expect(second.stdout).not.toContain("signed in");
  expect(second.stderr).toContain("its block is skipped");
  expect(lines(work.read(`${EXAMPLE}/applications.csv`).replaceAll("\r", ""))).toEqual([
    "name,team,receipt",
    expect.stringMatching(/^Sam Sample,Data,A-\d{4}$/),
    expect.stringMatching(/^S\. Sample,Design,A-\d{4}$/),
  ]);
}, 120_000);
