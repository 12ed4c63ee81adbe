import { expect, test } from "vitest";
import { PNG, run } from "./support";

const calling = (name: string, args: unknown = {}, input = 12) => ({
  tools: [[name, args]] as [string, unknown][],
  usage: { input, output: 5 },
});

test("tools are described, checked and run, and their faults go to the model", async () => {
  const { bodies } = await run(
    `
import functools, json
from datetime import date

class Box(BaseModel):
    width: int

@sem({"day": "when it leaves"})
def ship(box: Box, day: date, token: str, note: str = "private default"):
    """Sends a box."""
    return {"width": box.width, "weekday": day.weekday(), "token": token}

history = []
class Depot:
    stock = {"nut": 4}
    def count(self, item: str):
        return self.stock[item]
    def photo(self):
        return Image("a.png")

    @by(llm(tools=[functools.partial(ship, token="t"), count, photo], conversation=history))
    def ask(self, question):
        "Answer: {question}"

assert Depot().ask("Ship it") == "Done"
assert [each["role"] for each in history] == ["user", "assistant", *["tool"] * 7, "user", "assistant"]
history[:] = json.loads(json.dumps(history))
before = list(history)
with fails(AuthenticationError): Depot().ask("Again")
assert history == before
`,
    {
      files: { "a.png": PNG },
      replies: [
        {
          tools: [
            ["ship", { box: { width: "3" }, day: "2024-01-02" }],
            ["ship", { box: { width: "wide" }, token: "mine" }],
            ["count", { item: "nut" }],
            ["count", { item: "gold" }],
            ["count", "{broken"],
            ["steal", {}],
            ["photo", ""],
          ],
        },
        "Done",
        calling("count", { item: "nut" }),
        { status: 401 },
      ],
    },
  );
  const { description, parameters } = bodies[0].tools[0].function;
  expect(description).toBe("Sends a box.");
  expect(parameters).toMatchObject({
    properties: { box: { $ref: "#/$defs/Box" }, day: { description: "when it leaves" } },
    required: ["box", "day"],
  });
  expect(JSON.stringify(bodies[0].tools)).not.toMatch(/token|private default|self/);
  const results = bodies[1].messages.filter(({ role }) => role === "tool");
  expect(results.map(({ content }) => content)).toEqual([
    '{"width": 3, "weekday": 1, "token": "t"}',
    expect.stringMatching(/3 validation errors.*token.*box\.width.*day/s),
    "4",
    "KeyError: 'gold'",
    expect.stringContaining("JSONDecodeError"),
    expect.stringContaining("no tool called steal"),
    "[image 1]",
  ]);
  expect(JSON.stringify(bodies[1].messages.at(-1))).toContain("data:image/png");
  expect(bodies[2].messages.slice(0, -2)).toEqual(bodies[1].messages);
});

test("a tool runs once through corrections and fallbacks, and its exit is an exit", async () => {
  const { stdout, bodies } = await run(
    `
import sys
def pay():
    print("paid")
    return "receipt-7"
def leave():
    sys.exit(3)

@by(llm(tools=[pay, leave]))
def buy(models=["openai:a", "openai:b", "openai:c", "openai:d"]) -> int: ...

print(buy())
buy()
`,
    {
      replies: [
        { ...calling("pay"), finish: "length" },
        calling("pay"),
        "soon",
        calling("pay"),
        "7",
        calling("leave"),
      ],
      status: 3,
    },
  );
  expect(stdout).toBe("paid\n7\n");
  expect(bodies.map(({ model }) => model)).toEqual(["a", "b", "b", "c", "d", "a"]);
  expect(bodies[4].tool_choice).toBe("none");
  expect(JSON.stringify(bodies[4].messages)).toContain("receipt-7");
});

test("the loop ends at its limit, or when the script says", async () => {
  const { stdout, stderr, model } = await run(
    `
def step(): return "s" * 600
def work() -> str: ...
def agent(**options): return by(llm(tools=[step], **options))(work)()

def watch(context):
    print(context.iteration, context.last_tool, len(context.last_result), context.total_tokens, len(context.messages))
    return IterationAction.ABORT if context.iteration == 3 else None

assert agent(on_iteration=watch) == "s" * 600
assert agent(on_iteration=lambda _: IterationAction.ABORT_WITH_SUMMARY) == "final"
assert agent(max_react_iterations=2) == "final"
assert agent() == "final"
`,
    { always: ({ body }) => (body.tool_choice === "none" ? "final" : calling("step")) },
  );
  expect(stdout).toBe("2 step 500 17 4\n3 step 500 34 6\n");
  expect(model.requests).toHaveLength(2 + 2 + 3 + 21);
  expect(stderr).toContain("20 rounds of tools");
});

test("tools overlap only when that is asked for and safe", async () => {
  const both = {
    tools: [
      ["wait", { n: 1 }],
      ["wait", { n: 2 }],
      ["look", { n: 3 }],
    ] as [string, unknown][],
  };
  const { stdout, bodies } = await run(
    `
import asyncio
log = []
async def wait(n: int):
    log.append(n)
    await asyncio.sleep(0)
    log.append(-n)
def look(n: int): "Look up {n}"
def work() -> str: ...

def agent(**options):
    by(llm(tools=[wait, look], **options))(work)()
    print(log)
    log.clear()

agent()
agent(parallelize=True)
mark_serialize(look)
agent(parallelize=True)
`,
    { replies: Array(3).fill([both, "found", "ok"]).flat() },
  );
  expect(stdout).toBe("[1, -1, 2, -2]\n[1, 2, -1, -2]\n[1, -1, 2, -2]\n");
  expect(bodies[5].messages.at(-1).content).toBe("found");
  expect(bodies[6].tools.map((tool) => tool.function.description.trim())).toEqual([
    "[PARALLEL-SAFE]",
    "[SEQUENTIAL]",
  ]);
});

test("a long exchange is compacted", async () => {
  const tooLong = { status: 400, code: "context_length_exceeded" };
  const { prompts, bodies } = await run(
    `
def page(n: int): return f"text-{n}"
def work() -> str: ...
def agent(**options):
    return by(llm(tools=[page], ctx_window=1000, keep_recent_iterations=1, **options))(work)()

history = []
assert agent(conversation=history, compaction_model="openai:cheap") == "first"
assert len(history) == 6
assert agent() == "second"
with fails(CompactionNotEffectiveError, "950"):
    agent(on_compaction=lambda messages, keep: messages[:2])
with fails(ContextWindowExceededError): agent(compaction_enabled=False)
`,
    {
      replies: [
        ...[calling("page", { n: 1 }), calling("page", { n: 2 }, 900), "gist-1", "first"],
        ...[calling("page", { n: 3 }), tooLong, "gist-3", "second"],
        ...[calling("page", { n: 4 }, 900), calling("page", { n: 5 }, 950)],
        ...[calling("page", { n: 6 }, 900), tooLong],
      ],
    },
  );
  expect(bodies[2].model).toBe("cheap");
  expect(prompts[2]).toContain("text-1");
  expect(prompts[3]).toMatch(/work\(\).*\[Compacted context summary\]\ngist-1.*text-2/s);
  expect(prompts[3]).not.toContain("text-1");
  expect(prompts[7]).toContain("gist-3");
  expect(bodies[9].messages).toHaveLength(2);
});
