import type { ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { httpServer, type Routes } from "../support/http-server";
import { modelServer, type Reply } from "../support/model-server";
import { type Project, project } from "../support/project";

export const FIXTURES = path.join(import.meta.dirname, "fixtures");

/** A project with a model and a site. The model's usual reply counts up, so no two are alike. */
export async function setUp(
  script: string,
  { replies = [] as Reply[], routes = {} as Routes, files = {} } = {},
) {
  let count = 0;
  const model = await modelServer(replies, { always: () => `reply ${++count}` });
  const site = await httpServer(routes);
  const work = project({ "main.lm": script, ...files }, { ...model.env, SITE: site.url });
  const run = (...options: string[]) => work.run(["run", ...options, "main.lm"]);
  return { model, site, work, run };
}

export function journalsOf(work: Project) {
  const folder = work.path(".lamia/runs");
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => name.endsWith(".jsonl")).map((name) => path.join(folder, name));
}

export const printed = (child: ChildProcess) =>
  new Promise((resolve) => child.stdout?.once("data", resolve));
