import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/host/config/load";
import { testHost } from "../host/support";
import { modelServer, TEST_KEY } from "../support/model-server";
import { project } from "../support/project";
import { hasNoTerminal, onTerminal } from "../support/terminal";

describe.skipIf(hasNoTerminal)("on a terminal", () => {
  test("the answers make a project that runs, and the key is never shown", async () => {
    const model = await modelServer(["Hello, Ada!"]);
    const folder = project({}, { OPENAI_BASE_URL: model.env.OPENAI_BASE_URL });
    const { status, shown } = await onTerminal(
      folder,
      ["init"],
      [
        ["Enter for 1: ", "opnai\r"],
        ["Enter for 1: ", "\r"],
        ["Key: ", "sk-test with a space\r"],
        ["Key: ", `export OPENAI_API_KEY="${TEST_KEY}x\x7f"\r`],
      ],
    );
    expect(status).toBe(0);
    expect(shown).toContain("Did you mean 'openai'?");
    expect(shown).toContain("1. Type: lamia run hello.lm");
    expect(shown).not.toContain("sk-test");
    expect(folder.read(".env")).toContain(`\nOPENAI_API_KEY=${TEST_KEY}\n`);
    expect(fs.statSync(folder.path(".env")).mode & 0o777).toBe(0o600);
    expect((await folder.run(["run", "hello.lm"])).stdout).toBe("Hello, Ada!\n");
  });

  test("a key that is typed before its question is hidden too", async () => {
    const folder = project({});
    const { shown } = await onTerminal(folder, ["init"], [["for 1: ", `2\r${TEST_KEY}\r`]]);
    expect(shown).not.toContain("sk-test");
    expect(folder.read(".env")).toContain(`ANTHROPIC_API_KEY=${TEST_KEY}`);
    expect(folder.read("config.yaml")).toContain('name: "anthropic:');
  });

  test("no key is asked for that could not be saved", async () => {
    const folder = project({ ".env": "MINE=1" });
    const { shown } = await onTerminal(folder, ["init", "--provider", "groq"]);
    expect(shown).toContain("GROQ_API_KEY=your-key");
    expect(folder.read(".env")).toBe("MINE=1");
  });

  test.for(["\x03", "\x04"])("%j leaves nothing behind", async (key) => {
    const folder = project({});
    const args = ["init", "--provider", "openai", "new"];
    expect((await onTerminal(folder, args, [["Key: ", key]])).status).toBe(130);
    expect(fs.readdirSync(folder.folder)).toEqual([]);
  });
});

test("without a terminal it asks for --yes, and writes nothing", async () => {
  const folder = project({});
  const { status, stderr } = await folder.run(["init"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("lamia init --yes")]);
  expect(fs.readdirSync(folder.folder)).toEqual([]);
});

test("no file is overwritten or hidden, and an open .env is pointed out", async () => {
  const files = { ".gitignore": ".env*\n!.env\n", "config.yml": "models: groq", "hello.lm": "1" };
  const folder = project(files);
  fs.symlinkSync("elsewhere", folder.path(".env"));
  const { status, stdout } = await folder.run(["init", "--yes", "--provider", "ollama"]);
  expect(status).toBe(0);
  expect(fs.readdirSync(folder.folder).sort()).toEqual([".env", ...Object.keys(files)]);
  for (const [name, text] of Object.entries(files)) expect(folder.read(name)).toBe(text);
  expect(stdout).toContain(".gitignore does not cover .env");
  expect(stdout).toContain("To use ollama:llama3.2, name it there");
  expect(stdout).toContain("GROQ_API_KEY=your-key");
});

test("the settings that it writes as comments work once the # is removed", async () => {
  const folder = project({});
  await folder.run(["init", "--yes"]);
  const text = folder.read("config.yaml").replace(/^#(?! \w)/gm, "");
  const { host, notes } = testHost({ "config.yaml": text });
  expect(await loadConfig(host.run)).toMatchObject({
    chain: [{ name: "openai:gpt-4o-mini" }],
    budget: { maxCost: 1 },
  });
  expect(notes).toEqual([]);
});
