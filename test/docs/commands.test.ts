// Runs the terminal sessions of the manual. docs/architecture.md says how a page marks them up.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { standInCrontab } from "../support/crontab";
import { modelServer } from "../support/model-server";
import { project, ROOT } from "../support/project";

const BLOCK = /((?:<!-- .* -->\n)*)```(\w*)\n([\s\S]*?)```\n/g;
const COMMAND = /^\$ lamia (.*)\n((?:(?!\$ ).*\n)*)/gm;

const read = (page: string) => fs.readFileSync(path.join(ROOT, "docs", page), "utf8");
const pages = fs
  .readdirSync(path.join(ROOT, "docs"))
  .filter((page) => page.endsWith(".md") && read(page).includes("```console\n"));
/** Without what differs from run to run: times, and the digest in a job's name. */
const steady = (text: string) =>
  text
    .replace(/\d+\.\d\d s +|\d{4}-\d\d-\d\d \d\d:\d\d/g, "TIME ")
    .replace(/-[\da-f]{8}\b/g, "-ID");
const wordsOf = (line: string) =>
  Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, inner]) => inner ?? word);

test.for(pages)("the commands of %s", { timeout: 120_000 }, async (page) => {
  const model = await modelServer();
  const folder = project({}, { ...model.env });
  standInCrontab(folder);
  let replies = 0;
  for (const [, comments, language, text] of read(page).matchAll(BLOCK)) {
    const marked = (kind: string) =>
      Array.from(comments.matchAll(new RegExp(`<!-- ${kind}(.*) -->`, "g")), ([, rest]) => rest);
    for (const name of marked("file: ")) folder.write({ [name]: text });
    for (const name of marked("saved: ")) expect(folder.read(name).replaceAll("\r", "")).toBe(text);
    for (const line of marked("as: lamia "))
      expect((await folder.run(wordsOf(line))).status).toBe(0);
    if (language !== "console") continue;

    for (const reply of marked("model: ")) {
      model.reply(reply.replaceAll("\\n", "\n"));
      replies++;
    }
    for (const [, line, output] of text.matchAll(COMMAND)) {
      const { stdout, stderr } = await folder.run(wordsOf(line));
      const shown = (marked("stderr too").length > 0 ? stdout + stderr : stdout)
        .replaceAll(folder.folder, "/home/ana/shop")
        .replaceAll(folder.home, "/home/ana");
      expect(steady(shown), stderr).toBe(steady(output));
    }
    expect(model.requests).toHaveLength(replies);
  }
});
