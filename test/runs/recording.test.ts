import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { TEST_KEY } from "../support/model-server";
import { project } from "../support/project";
import { FIXTURES, setUp } from "./support";

const SCRIPT = `
import os
site, secret = os.environ["SITE"], os.environ["SHOP_SECRET"]
token = http.post(site + "/login", json={"user": "ana", "password": os.environ["TYPED"]}).json()["access_token"]
page = http.get(site + "/shop/books?author=Le+Guin&api_key=query-secret", headers={"Authorization": "Bearer " + token, "Cookie": "sid=cookie-secret"})
print(page.json()["author"], page.headers["content-type"], http.get(site + "/logo").content)

@by(llm(stream=True))
def story() -> str: ...

def add(a: int, b: int) -> int:
    return a + b

@by(llm(tools=[add]))
def total(question: str) -> str: ...

print("Count, with {secret}" -> int, list(story()), total("1 and 2"))
print("Same" -> TEXT, "Same" -> TEXT)
print(next(story()))
1 / 0
`;

test("a failed run is recorded without secrets, and replays with others and no settings", async () => {
  const { model, site, work } = await setUp(SCRIPT, {
    files: { "config.yaml": "models: [openai:a, openai:b]" },
    replies: [
      { status: 401, error: `bad key ${TEST_KEY}` },
      "5",
      "Once upon",
      { tools: [["add", { a: 1, b: 2 }]] },
      "three",
    ],
    routes: {
      "/login": {
        headers: { "set-cookie": "session=set-cookie-secret; Path=/" },
        body: '{"access_token": "token-secret"}',
      },
      "/shop/books": ({ headers }, response) =>
        response
          .writeHead(200, { "content-type": "application/json" })
          .end(JSON.stringify({ author: "Le Guin", echo: Object.values(headers) })),
      "/logo": { body: Buffer.from([0, 255, 1]) },
    },
  });
  const recorded = await work.run(["--record", "tapes/a.json", "main.lm"], {
    env: { SHOP_SECRET: "env-secret", TYPED: 'typed"-secret' },
  });
  expect(recorded.stdout).toContain("5 ['Once ', 'upon'] three\nreply 1 reply 2\n");
  const tape = work.read("tapes/a.json");
  expect(tape).not.toMatch(/-secret|sk-test/);
  expect(tape).toContain("author=Le+Guin&api_key=***");

  const requestCount = model.requests.length + site.requests.length;
  const elsewhere = project(
    { "main.lm": SCRIPT, "a.json": tape, "config.yaml": "models: [anthropic:other]" },
    { SITE: site.url, SHOP_SECRET: "zz", TYPED: "another" },
  );
  const replayed = await elsewhere.run(["--replay", "a.json", "--max-calls", "0", "main.lm"]);
  expect(replayed.stdout).toBe(recorded.stdout);
  expect(replayed.stderr).toContain("ZeroDivisionError");
  expect(model.requests.length + site.requests.length).toBe(requestCount);
  expect(fs.existsSync(elsewhere.path(".lamia"))).toBe(false);
});

function withFixture(script: string) {
  const tape = fs.readFileSync(path.join(FIXTURES, "recording-1.json"));
  const work = project({ "main.lm": script, "tape.json": tape });
  return { work, replay: () => work.run(["--replay", "tape.json", "main.lm"]) };
}

test("a recording of version 1 replays, and does not use up a once block", async () => {
  const { work, replay } = withFixture(`
def greet(models=["openai:not-the-recorded-one"]):
    "Greet Ana"
with once("order"):
    print(greet(), http.post("http://shop.invalid/orders", data="one").text)
`);
  expect((await replay()).stdout).toBe("A model-written sample saved\n");
  expect((await work.run(["once", "list"])).stdout).toBe("");
});

// Recordings and journals are matched by the whole prompt. To reword what lamia adds to one, migrate them.
test("lamia's own wording in prompts is still that of version 1", async () => {
  const work = project({});
  fs.cpSync(path.join(FIXTURES, "wording-1"), work.folder, { recursive: true });

  const { status, stdout, stderr } = await work.run(["--replay", "tape.json", "main.lm"]);

  expect(status, stderr).toBe(0);
  expect(stdout).toBe(work.read("out.txt"));
});

test("a request that was not recorded shows how it differs, and no fallback takes it", async () => {
  const { replay } = withFixture(`
for url in ["http://shop.invalid/order", "http://shop.invalid/orders", "http://shop.invalid/orders"]:
    try:
        http.post(url, data="one")
    except ReplayError as error:
        print(error)
def greet(models=["openai:a", "openai:b"]):
    "Greet Anna"
try:
    greet()
except Exception:
    print("swallowed")
`);
  const { status, stdout, stderr } = await replay();
  expect(status).toBe(1);
  expect(stdout).toMatch(/recorded: .*\/orders".*\n +now: .*\/order".*\n.*recorded 1 time.*\n$/);
  expect(stderr).toMatch(/ReplayError.*\n +recorded: .*Greet Ana.*\n +now: .*Greet Anna.*\nHint/);
  expect(stderr).not.toContain("trying");
});

test("a wrong file is neither replayed nor overwritten", async () => {
  const { work, replay } = withFixture("print('ran'");
  const tape = work.read("tape.json");
  await work.run(["--record", "tape.json", "main.lm"]);
  expect(work.read("tape.json")).toBe(tape);

  expect((await work.run(["--record", "main.lm", "main.lm"])).stderr).toContain("not a recording");
  expect(work.read("main.lm")).toBe("print('ran'");

  work.write({ "tape.json": tape.replace('"version": 1', '"version": 2') });
  expect((await replay()).stderr).toContain("Update lamia");
});
