import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { DEFAULTS } from "../../src/host/config/defaults";
import { loadEnvironment } from "../../src/host/config/environment";
import { loadConfig } from "../../src/host/config/load";
import { type Files, project, ROOT } from "../support/project";
import { testHost, utf16 } from "./support";

const configOf = (files: Files, env = {}) => loadConfig(testHost(files, env).host.run);

describe("config.yaml", () => {
  test("is optional, and may be empty", async () => {
    expect(await configOf({})).toEqual(DEFAULTS);
    expect(await configOf({ "config.yaml": "# later\n" })).toMatchObject(DEFAULTS);
  });

  test("is --config, else the working folder's, else the script's", async () => {
    const beside = { "scripts/config.yml": "models: beside" };
    const both = { ...beside, "config.yaml": "models: here" };
    const configPath = project({ "other.yaml": "models: given" }).path("other.yaml");
    expect((await configOf(beside)).chain[0].name).toBe("beside");
    expect((await configOf(both)).chain[0].name).toBe("here");
    const { run } = testHost(both, {}, { configPath }).host;
    expect((await loadConfig(run)).chain[0].name).toBe("given");
    const missing = testHost(both, {}, { configPath: `${configPath}.gone` }).host.run;
    await expect(loadConfig(missing)).rejects.toThrow(/no settings file at .*other.yaml.gone/);
  });

  test("gives every setting", async () => {
    const text = `
shared: &shared { temperature: 0 }
model_chain:
  - { name: "openai:a", max_retries: 2, top_p: 0.5, <<: *shared }
  - openai:b
providers:
  Office: { base_url: "http://\${HOST}/v1", api_key: 0012e4, default_model: 4.10, timeout: 900 }
retry_config: { max_attempts: 5, base_delay: 0, max_delay: 9, exponential_base: 3, max_total_duration: 20 }
web_config:
  browser_engine: selenium
  browser_options: { headless: No, timeout: "\${WAIT:-4}" }
  http_options: { timeout: 2.5, user_agent: Mine }
  session_persistence: { enabled: False, session_timeout: 1 }
limits: { max_body_mb: 7 }`;
    const { host, notes } = testHost({ "config.yaml": text }, { HOST: "127.0.0.1:1" });
    const config = await loadConfig(host.run);
    expect(config).toMatchObject({
      chain: [
        { name: "openai:a", attempts: 2, options: { temperature: 0, topP: 0.5 } },
        { name: "openai:b", attempts: 3, place: "config.yaml:5" },
      ],
      retry: {
        maxAttempts: 5,
        baseDelay: 0,
        maxDelay: 9,
        exponentialBase: 3,
        maxTotalDuration: 20,
      },
      web: {
        browser: { headless: false, timeout: 4 },
        http: { timeout: 2.5, userAgent: "Mine" },
        sessions: { enabled: false, timeoutHours: 1 },
      },
      limits: { maxBodyMb: 7 },
    });
    expect(config.providers.get("office")).toEqual({
      baseUrl: "http://127.0.0.1:1/v1",
      apiKey: "0012e4",
      defaultModel: "4.10",
      modelPrices: new Map(),
      timeout: 900,
      options: {},
    });
    expect(host.run.secrets.redact("key 0012e4")).toBe("key ***");
    expect(notes).toEqual([]);
  });

  test.each([
    Buffer.from("\ufefflimits:\r\n  max_body_mb: 7\r\n"),
    utf16("\ufefflimits:\r\n  max_body_mb: 7\r\n"),
    "limits:\r\u00a0\u00a0max_body_mb: “7”  # copied\r",
  ])("is read however it was saved (%#)", async (content) => {
    expect((await configOf({ "config.yaml": content })).limits.maxBodyMb).toBe(7);
  });

  test.each([
    ["providers:\n\topenai: {api_key: sk-private}", /:2: .*tab/],
    ['providers:\n  a:\n    api_key: "sk-private\n', /:\d: a quote/],
    ["providers:\n  a:\n    api_key: sk-private: x", /:3: a value holds a colon/],
    ["providers:\n  a:\n    api_key: *sk-private", /starts with \*/],
    ["providers:\n  a:\n    api_key:sk-private", /:2: providers.a must be a group/],
    ["providers:\n  a:\n    base_url: sk-private", /:3: providers.a.base_url must be an address/],
    [
      "\nretry_config:\n  max_attempts: sk-private",
      /:3: retry_config.max_attempts must be a whole/,
    ],
    ["model_chain:\n  - name: a\n    temperature: 0,5", /:3: model_chain.temperature must be/],
    [
      "model_chain:\n  - name: a\n  - max_retries: 2",
      /:3: model_chain has an entry without a name/,
    ],
    ["web_config:\n  browser_options: {headless: maybe}", /:2: .*headless must be true or false/],
    [`models: ["\${MODEL}"]`, /:1: models uses the variable MODEL/],
    ["models: [a]\nmodel_chain: [b]", /:1: models and model_chain both/],
    ["models: [a]\nmodels: [b]", /:2: this setting appears twice/],
  ])("explains the mistake in %j", async (text, message) => {
    const failure = await testHost({ "config.yaml": text }).failure("models.chain", {
      names: null,
    });
    expect(failure).toMatch(/^ConfigurationError: config.yaml/);
    expect(failure).toMatch(message);
    expect(failure).not.toMatch(/sk-private|undefined/);
  });

  test("notes near misses once, and leaves the user's own names alone", async () => {
    const text = `brand: \${UNSET}\nmodel-chain: []\nlimits: { maxBodyMB: 1, colour: red }`;
    const { host, notes } = testHost({ "config.yaml": text });
    await loadConfig(host.run);
    await loadConfig(host.run);
    expect(notes).toEqual([
      "lamia: config.yaml:2: model-chain is not a setting and is ignored. Did you mean model_chain?\n",
      "lamia: config.yaml:3: maxBodyMB is not a setting and is ignored. Did you mean max_body_mb?\n",
      "lamia: config.yaml:3: colour is ignored. limits takes max_body_mb, max_depth, max_calls, max_cost.\n",
    ]);
  });

  test("the manual's examples load without a note, and its defaults are the real ones", async () => {
    const page = fs.readFileSync(path.join(ROOT, "docs/configuration.md"), "utf8");
    const examples = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
    expect(examples.length).toBeGreaterThan(1);
    for (const text of examples) {
      const { host, notes, answer } = testHost({ "config.yaml": text });
      expect(await loadConfig(host.run)).toMatchObject({
        retry: DEFAULTS.retry,
        web: DEFAULTS.web,
        calls: DEFAULTS.calls,
      });
      if (text.includes("providers")) await answer("models.chain", { names: null });
      expect(notes).toEqual([]);
    }
  });
});

describe(".env", () => {
  function load(files: Files, env: Record<string, string> = {}) {
    const place = project(files);
    const notes: string[] = [];
    const { HOME: _, ...variables } = loadEnvironment(
      { ...env, HOME: place.home },
      place.folder,
      (note) => notes.push(note.replace(place.folder, "")),
    );
    return { variables, notes };
  }

  test("the environment wins, then the folder, then the home, but never an empty value", () => {
    const files = { ".env": "A=2\nB=2\nC=\nD=2", "../home/.lamia/.env": "A=3\nB=3\nC=3" };
    expect(load(files, { A: "1", D: "" }).variables).toEqual({ A: "1", B: "2", C: "3", D: "2" });
  });

  const TEXT = [
    "# keys",
    "export A=one",
    "  B = two words  # why",
    'C="a # \\"b\\"\\n" # why',
    "D='C:\\new'",
    "E=pass#word==",
    "F=“curly”",
    'G="first',
    'H=second"',
  ].join("\r\n");

  test.each([TEXT, `\ufeff${TEXT}`, utf16(`\ufeff${TEXT}`), utf16(TEXT)])(
    "is read as people write it (%#)",
    (content) => {
      expect(load({ ".env": content })).toEqual({
        variables: {
          A: "one",
          B: "two words",
          C: 'a # "b"\n',
          D: "C:\\new",
          E: "pass#word==",
          F: "curly",
          G: "first\nH=second",
        },
        notes: [],
      });
    },
  );

  test("a line that cannot be read is reported by number, not quoted", () => {
    const { variables, notes } = load({ ".env": 'sk-private\nA="sk-private\nB="2"' });
    expect(variables).toEqual({ B: "2" });
    expect(notes).toEqual([expect.stringMatching(/.env:1: /), expect.stringMatching(/.env:2: /)]);
    expect(notes.join()).not.toContain("sk-private");
  });

  test("a guessed encoding is announced", () => {
    expect(load({ ".env": Buffer.from("A=Zoë", "latin1") })).toEqual({
      variables: { A: "Zoë" },
      notes: [expect.stringContaining("Save it as UTF-8")],
    });
  });

  test("a virtual environment called .env is passed over", () => {
    expect(load({ ".env/pyvenv.cfg": "home = x" })).toEqual({ variables: {}, notes: [] });
  });
});
