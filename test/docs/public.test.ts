// Holds docs/public.md to the product. A name may be added to both, but never taken from either.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/host/config/load";
import { testHost } from "../host/support";
import { project, ROOT } from "../support/project";

const page = fs.readFileSync(path.join(ROOT, "docs/public.md"), "utf8");
const quoted = (text: string) => Array.from(text.matchAll(/`([^`]+)`/g), ([, name]) => name);

/** For each row of a section's table, the name in its first cell and those in its last. */
function rowsOf(heading: string) {
  const [section] = page.split(`\n## ${heading}\n`)[1].split("\n## ");
  const lines = section.split("\n").filter((line) => line.startsWith("| "));
  expect(lines.length).toBeGreaterThan(1);
  return lines.slice(1).map((line) => {
    const cells = line.split("|").slice(1, -1);
    return { owner: quoted(cells[0])[0], names: quoted(cells.at(-1) as string) };
  });
}

const namesIn = (heading: string) => rowsOf(heading).flatMap(({ names }) => names);

test("the commands, their verbs and their options", async () => {
  const work = project({});
  const rows = rowsOf("Commands");
  const { stdout: overview } = await work.run(["--help"]);
  expect(overview.match(/(?<=^ {2})[a-z]+/gm)).toEqual(rows.map(({ owner }) => owner));

  for (const { owner, names } of rows) {
    const { stdout } = await work.run([owner, "--help"]);
    const [usage] = stdout.match(/^Usage:.*(\n +lamia .*)*/m) ?? [""];
    const options = stdout.match(/(?<=^ +(-\w, )?)--?[\w-]+/gm);
    expect(options).toEqual([...names.filter((name) => name[0] === "-"), "-h", "--help"]);
    for (const verb of names.filter((name) => name[0] !== "-")) expect(usage).toContain(` ${verb}`);
  }
});

test("the names, members and modules of scripts", async () => {
  const members = rowsOf("Members");
  const script = `
import importlib, lamia
[${namesIn("Names")}]
for module in ${JSON.stringify(namesIn("Modules"))}:
    importlib.import_module(module)
print(*sorted(lamia.__all__))
for owner in [${members.map(({ owner }) => owner)}]:
    print(*[name for name in dir(owner) if name[0] != "_"])
`;
  // Without a Python, no module can come from one.
  const { stdout, stderr } = await project({ "main.lm": script }, { LAMIA_PYTHON: "none" }).run();

  const expected = [namesIn("Names").sort(), ...members.map(({ names }) => names)];
  expect(stdout.trim().split("\n"), stderr).toEqual(expected.map((names) => names.join(" ")));
});

test("each setting is read, since a wrong value for it is refused", async () => {
  for (const { owner, names } of rowsOf("Settings")) {
    for (const name of names) {
      const place = [...(owner?.split(".") ?? []), name];
      const settings = place.reduceRight<unknown>((value, key) => ({ [key]: value }), [[]]);
      const { host } = testHost({ "config.yaml": JSON.stringify(settings) });
      await expect(loadConfig(host.run), place.join(".")).rejects.toThrow(name);
    }
  }
});

test("the exports of the package", () => {
  const exported = Object.keys(createRequire(import.meta.url)(ROOT));
  expect(exported.sort()).toEqual(namesIn("The Node API").sort());
});

test("the fixtures of the stored formats", () => {
  const lost = namesIn("Stored formats").filter(
    (name) => !fs.existsSync(path.join(ROOT, "test", name)),
  );
  expect(lost).toEqual([]);
});
