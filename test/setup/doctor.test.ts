import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { examineNode } from "../../src/engine/setup/programs";
import { loadConfig } from "../../src/host/config/load";
import { python } from "../bridge/support";
import { testHost } from "../host/support";
import { type ModelServer, modelServer, TEST_KEY } from "../support/model-server";
import { project, ROOT } from "../support/project";
import { hasNoTerminal, onTerminal } from "../support/terminal";

const NO_PROGRAMS = { LAMIA_BROWSER: "/no/browser", LAMIA_PYTHON: "/no/python" };
const ollamaAt = ({ everyEnv }: ModelServer) => ({ OLLAMA_HOST: everyEnv.OLLAMA_HOST });

test.skipIf(!python)("a sound set-up passes, and no model is asked", async () => {
  const model = await modelServer();
  const files = { "config.yaml": "models: [openai, ollama:tiny]" };
  const env = { ...model.env, ...ollamaAt(model), LAMIA_PYTHON: python ?? "" };
  const { status, stdout } = await project(files, env).run(["doctor"]);
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/^ok +Models +openai:gpt-4o-mini at .*the key in OPENAI_API_KEY$/m);
  expect(stdout).toMatch(/^ok +Models +ollama:tiny/m);
  expect(stdout).toMatch(/^ok +Browser .*version \d+\./m);
  expect(stdout).toMatch(/^ok +Python .*version 3\./m);
  expect(stdout).not.toContain(TEST_KEY);
  expect(model.requests).toEqual([]);
});

test("every fault is reported with its remedy, and no key is", async () => {
  const model = await modelServer();
  const folder = project(
    {
      "config.yaml":
        "models: [openai, anthropic, ollama:huge, groq:gsk_0123456789abcdefgh]\nlimits:\n  max_cots: 1",
      ".env": "OPENAI_API_KEY=sk-test-new\nCLAUDE_API_KEY=sk-test-claude\nsk-test-alone",
      ".gitignore": "",
    },
    { ...NO_PROGRAMS, ...ollamaAt(model), GROQ_API_KEY: "another", OPENAI_API_KEY: "sk-test old" },
  );
  fs.chmodSync(folder.path(".env"), 0o644);
  const { status, stdout, stderr } = await folder.run(["doctor"]);
  expect([status, stderr]).toEqual([1, ""]);
  for (const finding of [
    /config.yaml:3: max_cots .* Did you mean max_cost\?/,
    /\.env:3: this line is ignored/,
    /this terminal has its own OPENAI_API_KEY/,
    /does not cover .env.*\n +Add a line/,
    /can read .env\n +Run: chmod 600/,
    /holds a space.*\n +Copy the key again/,
    /CLAUDE_API_KEY is set.\s+Did you mean ANTHROPIC_API_KEY\?/,
    /Run: ollama pull huge/,
    /problem +Browser +LAMIA_BROWSER .*\n +Set it/,
    /problem +Python +'\/no\/python' was not found/,
    /5 problems found/,
  ]) {
    expect(stdout).toMatch(finding);
  }
  expect(stdout).not.toMatch(/sk-test|gsk_/);
});

test.skipIf(hasNoTerminal)(
  "a mistake in the settings has its line, in colour unless NO_COLOR",
  async () => {
    const folder = project({ "config.yaml": "limits:\n\tmax_cost: 1" }, NO_PROGRAMS);
    const colored = await onTerminal(folder, ["doctor"]);
    expect(colored.shown).toContain("\x1b[1;31mproblem");
    folder.env = { ...NO_PROGRAMS, NO_COLOR: "1" };
    const { shown } = await onTerminal(folder, ["doctor"]);
    expect(shown).toMatch(/problem +Settings +config.yaml:2: this line is indented with a tab/);
    expect(shown).toMatch(/Models +not checked/);
    expect(shown).not.toContain("\x1b");
  },
);

test("a key that is pasted as a model's name is not repeated", async () => {
  const { failure } = testHost({ "config.yaml": "models: sk-0123456789abcdefgh" });
  expect(await failure("models.chain", { names: null })).toContain('model name "***"');
});

test("the oldest Node that passes is the package's", () => {
  const { engines } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  const oldest = engines.node.replace(">=", "");
  expect([oldest, "100.0.0"].map((each) => examineNode(each).level)).toEqual(["ok", "ok"]);
  expect(examineNode("20.9.0").text).toContain(`older than ${oldest}`);
});

test.for([
  [{}, { OPEN_AI_KEY: "k" }, /^OPEN_AI_KEY is set. Did you mean OPENAI_API_KEY\?/],
  [{}, { gemini_api_kye: "k" }, /^gemini_api_kye is set. Did you mean GEMINI_API_KEY\?/],
  [{}, { GH_TOKEN: "k", TF_TOKEN: "k", OPENAI_KEY: "", OPENAI_ORG: "k" }, /^Put a line/],
  [{ ".env.txt": "" }, {}, /^The file .env.txt is not read/],
  [{ "scripts/.env": "" }, {}, /^The .env in .*scripts is read only when/],
] as const)("a run looks for a missing key in %o and %o", async ([files, env, hint]) => {
  const failure = await testHost(files, env).failure("models.chain", { names: null });
  expect(failure.split("\n")[1]).toMatch(hint);
});

test.for([
  [{ "config.yaml": "brand: x\nmax_cost: 1" }, /config.yaml:2: max_cost .* under limits/],
  [{ "config.yaml.txt": "" }, /Rename it to config.yaml/],
] as const)("a run notes the settings that it would miss in %o", async ([files, note]) => {
  const { host, notes } = testHost(files);
  await loadConfig(host.run);
  expect(notes).toEqual([expect.stringMatching(note)]);
});
