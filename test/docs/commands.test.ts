// Runs the terminal sessions of the manual. docs/architecture.md says how a page marks them up.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { standInCrontab } from "../support/crontab";
import { modelServer } from "../support/model-server";
import { project, ROOT } from "../support/project";

const FILE = /<!-- file: (\S+) -->\n```\w*\n([\s\S]*?)```\n/g;
const SESSION = /((?:<!-- model: .* -->\n)*)```console\n([\s\S]*?)```\n/g;

const read = (page: string) => fs.readFileSync(path.join(ROOT, "docs", page), "utf8");
const pages = fs
  .readdirSync(path.join(ROOT, "docs"))
  .filter((page) => page.endsWith(".md") && read(page).includes("```console\n"));
/** Without what differs from run to run: times, and the digest in a job's name. */
const steady = (text: string) =>
  text
    .replace(/\d+\.\d\d s +|\d{4}-\d\d-\d\d \d\d:\d\d/g, "TIME ")
    .replace(/-[\da-f]{8}\b/g, "-ID");

test.for(pages)("the commands of %s", { timeout: 120_000 }, async (page) => {
  const model = await modelServer();
  const files = Array.from(read(page).matchAll(FILE), ([, name, text]) => [name, text]);
  const folder = project(Object.fromEntries(files), { ...model.env });
  standInCrontab(folder);
  let replies = 0;
  for (const [, comments, session] of read(page).matchAll(SESSION)) {
    for (const [, reply] of comments.matchAll(/model: (.*) -->/g)) {
      model.reply(reply.replaceAll("\\n", "\n"));
      replies++;
    }
    for (const [, line, output] of session.matchAll(/^\$ lamia (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const args = Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, inner]) => inner ?? word);
      const { stdout, stderr } = await folder.run(args);
      const shown = stdout
        .replaceAll(folder.folder, "/home/ana/shop")
        .replaceAll(folder.home, "/home/ana");
      expect(steady(shown), stderr).toBe(steady(output));
    }
    expect(model.requests).toHaveLength(replies);
  }
});
