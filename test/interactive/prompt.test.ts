import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { looksSecret } from "../../src/engine/stored/secret-entries";
import { modelServer } from "../support/model-server";
import { project, ROOT } from "../support/project";
import { hasNoTerminal } from "../support/terminal";
import { CTRL_C, CTRL_D, terminal, UP } from "./support";

const FRESH_PROMPT = /\n>>> $/;

test("without a terminal there is help, and no input is run", async () => {
  const { status, stdout } = await project({}).run([], { input: "print(6 * 7)\n" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^lamia runs/);
});

describe.skipIf(hasNoTerminal)("on a terminal", () => {
  test("the manual's session, and then blocks, pastes and errors", async () => {
    const page = fs.readFileSync(path.join(ROOT, "docs/command.md"), "utf8");
    const [, reply, session] = /<!-- model: (.*) -->\n```pycon\n([\s\S]*?)```/.exec(page) ?? [];
    const model = await modelServer([reply]);
    const folder = project({ "tax.lm": "def taxed(n):\n    return n * 2" }, model.env);
    const { enter, press, status, raw } = await terminal(folder);
    for (const [, line, output] of session.matchAll(/^(?:>>>|\.\.\.) ?(.*)\n((?:[^>.].*\n)*)/gm))
      expect((await enter(line)).slice(0, -4)).toBe(output);

    expect(await enter("for n in [1, None, 'a']: n", "")).toBe("1\n'a'\n>>> ");
    expect(await enter("len([1,", "", "2]) + \\", "len('''", "", "''')")).toBe("4\n>>> ");
    expect(await enter("taxed(_)")).toBe("8\n>>> ");
    const pasted = "def f():\r    a = 1\r\r    return a + 1\rf()\r";
    expect(await press(`\x1b[200~${pasted}\x1b[201~`, /\n2\n>>> $/)).not.toContain("Error");
    expect(await press(`${pasted}f() * 5`, /\* 5$/)).not.toContain("\n2\n");
    expect(await enter("")).toBe("2\n10\n>>> ");

    expect(await enter("print(nn)")).toMatch(/^<entry \d+>:1\n.*Did you mean 'n'\?\n>>> $/s);
    expect(raw()).toContain("\x1b[1;31mNameError");
    expect(await enter("lamia run tax.lm")).toContain("a command for the terminal");
    await press("exit(3)\r", /1 model call/);
    expect(await status).toBe(3);
  });

  test("Ctrl-C and Ctrl-D end only what they are pressed in", async () => {
    const { enter, press, status, raw } = await terminal(project({}, { NO_COLOR: "1" }));
    await enter("kept = 1", "if True:", "    kept = 2");
    await press(`    kept = 3${CTRL_C}`, FRESH_PROMPT);
    await enter("while print('bu' + 'sy') is None:", "    while True: pass");
    await press("\r", /busy\n$/);
    expect(await press(CTRL_C, FRESH_PROMPT)).toContain("KeyboardInterrupt");
    await press("input('Name' + '? ')\r", /Name\? $/);
    expect(await press(CTRL_D, FRESH_PROMPT)).toContain("EOFError");
    await press("input('Name' + '? '), kept\r", /Name\? $/);
    expect(await enter("Ana")).toBe("('Ana', 1)\n>>> ");

    await press("import re; print('bu' + 'sy'); re.match('(a+)+b', 'a' * 60)\r", /busy\n$/);
    expect(await press(CTRL_C, FRESH_PROMPT)).toContain("the variables are gone");
    expect(await enter("kept")).toContain("NameError");
    await press(CTRL_D, /\n$/);
    expect(await status).toBe(0);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: this is how a colour begins
    expect(raw()).not.toMatch(/\x1b\[[\d;]*m/);
  });

  test("history is private, bounded and free of secrets", async () => {
    const folder = project({ ".env": "SHOP_KEY=swordfish" });
    const file = path.join(folder.home, ".lamia/history.json");
    fs.cpSync(path.join(import.meta.dirname, "fixtures/history-1.json"), file);
    const { enter, press, pid, status } = await terminal(folder);
    const stored = () => JSON.parse(fs.readFileSync(file, "utf8")).entries;

    expect(await enter(UP)).toBe("42\n>>> ");
    await enter("fish = 'swordfish'", "password = 'hunter2'", "later = 'tiger-lily'");
    expect(stored()).toEqual(["def f():\n    return 1", "6 * 7", "later = 'tiger-lily'"]);
    await enter("import os; os.environ['MY_TOKEN'] = later");
    expect(stored()).toEqual(["def f():\n    return 1", "6 * 7"]);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);

    const many = Array.from({ length: 600 }, (_, index) => String(index));
    fs.writeFileSync(file, JSON.stringify({ version: 1, entries: many }));
    await enter("pass");
    expect(stored()).toEqual([...many.slice(-499), "pass"]);
    const newer = JSON.stringify({ version: 2, lines: [] });
    fs.writeFileSync(file, newer);
    expect(await enter("pass")).toContain("from a newer lamia");
    expect(fs.readFileSync(file, "utf8")).toBe(newer);

    await press("half a li", /li$/);
    process.kill(pid, "SIGTERM");
    expect(await status).toBe(143);
  });
});

test.for([
  ['Model("gpt-4o", api_key="abc")', true],
  ['key = "abc"', true],
  ['web.typ_text("#pw", "abc")', true],
  ["pin = 1234", true],
  ['login(\n  "me",\n  "abc",  # my password\n)', true],
  ['http.get("https://example.com/?key=abc")', true],
  ['"https://me:abc@example.com" -> TEXT', true],
  ["sk-abcdefghijklmnopqrstuvw1", true],
  ['sorted(["b", "a"], key=len)', false],
  ['"Count the tokens of {author}" -> int', false],
  ['web.navigate("http://example.com:8080/a?page=2")', false],
] as const)("whether %j looks secret", ([entry, isSecret]) => {
  expect(looksSecret(entry)).toBe(isSecret);
});
