import { expect, test } from "vitest";
import { runScript, runWell } from "./support";

const RATING = `
class Rating(BaseModel):
    score: int = Field(description="Out of ten", le=10)
`;

test("an invalid reply goes back with its reason", async () => {
  const { stdout, prompts } = await runWell(`${RATING}print("Rate" -> JSON[Rating])`, [
    '{"score": 40}',
    '{"score": 4}',
  ]);
  expect(stdout).toBe("score=4\n");
  expect(prompts[0]).toContain("Out of ten");
  expect(prompts[1]).toContain('{"score": 40}');
  expect(prompts[1]).toContain("score: Input should be less than or equal to 10");
});

test("models= replaces the chain for one call, an attempt an entry", async () => {
  const { model, stderr } = await runWell(
    `
def ask(models=["openai:a", "openai:a", "openai:b"]) -> JSON:
    "Ask"
def undeclared():
    "Ask"
ask()
undeclared(models="openai:c")
undeclared()
`,
    ["no", "no", "{}", "x", "y"],
  );
  expect(model.requests.map((request) => request.model)).toEqual(["a", "a", "b", "c", "test"]);
  expect(stderr).toContain("openai:a gave no valid reply; trying openai:b");
});

test("a model that refuses the key is not asked again", async () => {
  const { model } = await runWell(
    'def ask(models=["openai:a", "openai:a", "openai:b"]):\n    "Ask"\nask()',
    [{ status: 401 }, "ok"],
  );
  expect(model.requests.map((request) => request.model)).toEqual(["a", "b"]);
});

test("a reply that was cut off is never taken, and gets more room", async () => {
  const config = "model_chain: [{ name: 'openai:test', max_retries: 2, max_tokens: 50 }]";
  const cut = { text: "Once upon", finish: "length" };
  const { status, stderr, model } = await runScript('"Tell" -> File("story.txt")', [cut, cut], {
    "config.yaml": config,
  });
  expect(status).toBe(1);
  expect(stderr).toContain("Raise max_tokens");
  expect(model.requests.map(({ body }) => body.max_tokens)).toEqual([50, 100]);
});

test("when every attempt fails, the error has the last reply", async () => {
  const { stdout } = await runWell(
    `${RATING}
def rate(models=["openai:a", "openai:a"]) -> JSON[Rating]:
    "Rate"
try:
    rate()
except ValueError as error:
    print(error.raw_output, error.errors()[0]["loc"], isinstance(error, LamiaError))
`,
    ["", '{"score": "high"}'],
  );
  expect(stdout).toBe(`{"score": "high"} ('score',) True\n`);
});

test("a target that cannot be written fails before a model is paid", async () => {
  const { stderr, prompts } = await runScript('"Tell" -> File("taken/story.txt")', [], {
    taken: "a file",
  });
  expect(stderr).toContain("NotADirectoryError");
  expect(prompts).toEqual([]);
});

test("a placeholder that finds only a built-in name is refused before a model is paid", async () => {
  const asks = ["input", "type", "file"].map(
    (name) => `try:\n    "Say {${name}}" -> TEXT\nexcept TypeError as error:\n    print(error)\n`,
  );

  const { stdout, model } = await runWell(asks.join(""));

  expect(stdout.match(/(?<=holds the built-in ')\w+/g)).toEqual(["input", "type", "file"]);
  expect(model.requests).toEqual([]);
});

test("the next call follows a model that the script has set in its environment", async () => {
  const { model } = await runWell(
    `
import os
"First" -> TEXT
os.environ["BYLLM_DEFAULT_MODEL"] = "openai:other"
"Second" -> TEXT
del os.environ["BYLLM_DEFAULT_MODEL"]
"Third" -> TEXT
`,
    ["a", "b", "c"],
  );
  expect(model.requests.map((request) => request.model)).toEqual(["test", "other", "test"]);
});
