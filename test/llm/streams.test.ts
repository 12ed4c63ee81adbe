import { expect, test } from "vitest";
import { run } from "./support";

test("a stream gives text as it comes, and never repeats or hides a fault", async () => {
  const { stdout, folder } = await run(
    `
import asyncio
history = []
register_agent_callback(lambda record: print(record["status"], record["error"] or record["agent_response"]) if record["caller_name"] == "left" else None)

@by(llm(stream=True, conversation=history))
def tell(models=["openai:a", "openai:b"]) -> File("story.txt"):
    "Tell a story"

assert list(tell()) == ["Once ", "upon"]
assert history[-1] == {"role": "assistant", "content": "Once upon"}

for kind in [ValidationError, ExternalOperationError]:
    seen = []
    with fails(kind):
        for piece in tell():
            seen.append(piece)
    assert seen == ["Half ", "way "] and len(history) == 2

@by(llm(stream=True))
async def count() -> str: ...

async def main():
    return [piece async for piece in count()]
assert asyncio.run(main()) == ["1 ", "2"]

@by(llm(stream=True))
def left() -> str: ...

assert (left() -> TEXT) == "all of it"
assert next(left()) == "never "
`,
    {
      replies: [
        { status: 401 },
        "<think>a b</think> Once upon",
        { text: "Half way ", finish: "length" },
        { text: "Half way there", breakAfter: 2 },
        "1 2",
        "all of it",
        { text: "never ending", hold: new Promise(() => {}) },
      ],
    },
  );
  expect(folder.read("story.txt")).toBe("Once upon");
  expect(stdout).toBe("success all of it\nerror GeneratorExit\n");
});

test("events tell each step, also through a hook", async () => {
  const replies = [
    { text: "Looking.", tools: [["look", { at: "sky" }]] as [string, unknown][] },
    "It is blue",
  ];
  const { stdout } = await run(
    `
def look(at): return "blue and wide"

@by(llm(tools=[look], stream=True, logging=True, max_tool_result_length=4))
def ask() -> str: ...

events = [(each.event_type, each.data) for each in ask()]
for event in events:
    print(*event)

def loud(call, proceed) -> Hook(call_llm):
    return proceed().upper()

hooked = [(each.event_type, each.data) for each in ask()]
assert hooked[:4] == events[:4]
assert [data["content"] for kind, data in hooked if kind == "chunk"] == ["IT ", "IS ", "BLUE"]
`,
    { replies: [...replies, ...replies] },
  );
  const usage = "{'prompt_tokens': 12, 'completion_tokens': 5, 'total_tokens': 17}";
  expect(stdout.trimEnd().split("\n")).toEqual([
    "thought {'content': 'Looking.', 'iteration': 1}",
    "tool_call {'tool': 'look', 'args': {'at': 'sky'}, 'call_id': 'call_0', 'iteration': 1}",
    "tool_result {'tool': 'look', 'result': 'blue', 'call_id': 'call_0', 'iteration': 1}",
    "steps_done {'iterations': 1, 'reason': 'completed'}",
    "chunk {'content': 'It '}",
    "chunk {'content': 'is '}",
    "chunk {'content': 'blue'}",
    `usage {'total': {'prompt_tokens': 24, 'completion_tokens': 10, 'total_tokens': 34}, 'per_call': [${usage}, ${usage}]}`,
  ]);
});
