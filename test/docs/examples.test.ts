// Runs the examples of the manual. docs/architecture.md says how a page marks them up.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { python } from "../bridge/support";
import { type Handler, httpServer } from "../support/http-server";
import { modelServer } from "../support/model-server";
import { project, ROOT } from "../support/project";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const EXAMPLE =
  /((?:<!-- model: .* -->\n)*)(?<!<!-- file: .* -->\n)```python\n([\s\S]*?)```\n(?:\n```output\n([\s\S]*?)```\n)?/g;
const MEDIA_TYPES = { ".json": "application/json", ".html": "text/html; charset=utf-8" };

const pages = [
  "README.md",
  "examples/README.md",
  ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));
const read = (page: string) => fs.readFileSync(path.join(ROOT, page), "utf8");

const runnable = pages.filter((page) => python || page !== "docs/python-packages.md");
const examples = runnable.flatMap((page) =>
  Array.from(read(page).matchAll(EXAMPLE), ([, comments, script, output], index) => ({
    title: `${page}, example ${index + 1}`,
    replies: Array.from(comments.matchAll(/model: (.*) -->/g), ([, reply]) =>
      reply.replaceAll("\\n", "\n"),
    ),
    script,
    output,
  })),
);

/** Any method gets the file, so that a form can be posted to a page. */
const serveSite: Handler = (request, response) => {
  const name = path.join(FIXTURES, "site", request.path.split("?")[0]);
  const file = [name, `${name}.html`].find((each) =>
    fs.statSync(each, { throwIfNoEntry: false })?.isFile(),
  );
  if (file === undefined) return response.writeHead(404).end();
  return response
    .writeHead(200, { "content-type": MEDIA_TYPES[path.extname(file)] ?? "text/plain" })
    .end(fs.readFileSync(file));
};

test.for(examples)("$title", async ({ replies, script, output }) => {
  // Any other address would send the test out to the real network.
  expect(script).not.toMatch(/https?:\/\/(?!example\.com\b(?![.-]))/);
  const [model, site] = [await modelServer(replies), await httpServer(serveSite)];
  const folder = project(
    { "main.lm": script.replaceAll("https://example.com", site.url) },
    { ...model.env, SHOP_PASSWORD: "sample-password" },
  );
  fs.cpSync(path.join(FIXTURES, "project"), folder.folder, { recursive: true });

  const { status, stdout, stderr } = await folder.run();

  expect(status, stderr).toBe(0);
  expect(model.requests).toHaveLength(replies.length);
  if (output !== undefined) expect(stdout).toBe(output);
});

// A slip in a page's markup would otherwise leave a block unchecked. test/api runs the Node API's page.
test("every script of the manual is run, and every output compared", () => {
  const text = runnable
    .filter((page) => page !== "docs/node-api.md")
    .map(read)
    .join("");
  const outputs = examples.filter(({ output }) => output !== undefined);
  expect(text.match(/(?<!<!-- file: .* -->\n)^```python/gm)).toHaveLength(examples.length);
  expect(text.match(/^```output/gm)).toHaveLength(outputs.length);
});

test.for(pages)("the links of %s lead somewhere", (page) => {
  const targets = Array.from(
    read(page).matchAll(/\]\((?!https?:)([^)#\s]+)[^)]*\)/g),
    ([, target]) => target,
  );
  expect(
    targets.filter((target) => !fs.existsSync(path.join(ROOT, path.dirname(page), target))),
  ).toEqual([]);
});

test("the README lists every page", () => {
  expect(
    pages.filter((page) => page !== "README.md" && !read("README.md").includes(`(${page})`)),
  ).toEqual([]);
});
