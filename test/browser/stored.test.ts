// lamia sessions and lamia cache.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { sessionFile } from "../../src/host/browser/sessions/store";
import { project } from "../support/project";
import { lines } from "./support";

const fixture = (name: string) =>
  fs.readFileSync(path.join(import.meta.dirname, "fixtures", name), "utf8");

test("saved logins are listed without their secrets, and cleared by name or all at once", async () => {
  const saved = fixture("session-v1.json");
  const work = project({
    [sessionFile("shop")]: saved,
    [sessionFile("work mail")]: saved.replace('"shop"', '"work mail"'),
    [sessionFile("torn")]: saved.slice(0, 50),
    ".lamia_sessions/.gitignore": "*\n",
  });
  expect(lines((await work.run(["sessions", "list"])).stdout)).toEqual([
    expect.stringMatching(/^shop {7}last used 2026-\d\d-\d\d \d\d:\d\d {2}127.0.0.1$/),
    `${sessionFile("torn")} is damaged, so its script will sign in afresh`,
    expect.stringMatching(/^work mail {2}last used /),
  ]);
  expect(await work.run(["sessions", "clear", "shpo"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean 'shop'?"),
  });
  expect((await work.run(["sessions", "clear", "work", "mail"])).status).toBe(2);
  expect((await work.run(["sessions", "clear", "shop"])).stdout).toContain("Cleared 'shop'");
  expect(fs.existsSync(work.path(sessionFile("shop")))).toBe(false);
  const all = await work.run(["sessions", "clear", "-C", work.folder]);
  expect(all.stdout).toContain("Cleared 2 saved logins");
  expect(fs.readdirSync(work.path(".lamia_sessions"))).toEqual([".gitignore"]);
});

test("a login's name may be a negative number, or follow --", async () => {
  const work = project({ [sessionFile("-1")]: "", [sessionFile("-h")]: "" });
  expect((await work.run(["sessions", "clear", "-1"])).stdout).toContain("Cleared '-1'");
  expect((await work.run(["sessions", "--", "clear", "-h"])).stdout).toContain("Cleared '-h'");
});

test("the cache is listed and cleared, and logins stay", async () => {
  const work = project({
    ".lamia_cache/selectors/element-1.json": fixture("element-v1.json"),
    ".lamia_cache/selectors/field-1.json": '{"version": 1, "selectors": [{"selector": "p > b"}]}',
    ".lamia_cache/selectors/field-2.json": "{",
    ".lamia_cache/failures/1.png": "",
    [sessionFile("shop")]: "kept",
  });
  expect(lines((await work.run(["cache", "list"])).stdout)).toEqual([
    "damaged  .lamia_cache/selectors/field-2.json",
    'element  "keep my work" on http://127.0.0.1:8000 is the button "Store"',
    "field    p > b",
    "picture  .lamia_cache/failures/1.png",
  ]);
  expect((await work.run(["cache", "claer"])).stderr).toContain("Did you mean 'clear'?");
  expect((await work.run(["cache", "clear", "--help"])).stdout).toContain("Example: lamia cache");
  expect((await work.run(["cache", "clear"])).stdout).toBe("Cleared 4 cached items.\n");
  expect((await work.run(["cache"])).stdout).toContain("Nothing is cached");
  expect(work.read(sessionFile("shop"))).toBe("kept");
});
