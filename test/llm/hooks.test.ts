import { expect, test } from "vitest";
import { run } from "./support";

test("call_llm hooks cache, log, change and answer calls", async () => {
  const { stdout, bodies, prompts } = await run(
    `
saved = {}
def cache(call, proceed) -> Hook(call_llm, function="count"):
    if call.key not in saved:
        saved[call.key] = proceed()
    return saved[call.key]

async def log(call, proceed) -> Hook(call_llm, int):
    result = await proceed(prompt=call.prompt.replace("Ana", "X"), models="openai:safe")
    print(call.name, call.arguments, call.model_name, result)
    return result

def count(name) -> int: "Count the letters of {name}"
assert [count("Ana"), count("Ana"), count("Bo")] == [3, 3, 2]

def echo(call, proceed) -> Hook(call_llm, function="own_*"):
    assert call.model_name == "custom://echo"
    return call.arguments["text"]

@by(Model("custom://echo"))
def own_number(text) -> File(float, "n.txt"): ...

assert own_number("1.5") == 1.5 == ("./n.txt" -> float)
with fails(ValidationError): own_number("many")

def forgetful(call, proceed) -> Hook(call_llm, TEXT):
    "Is this a hook's own call?" -> TEXT
with fails(TypeError, "forgetful() returned nothing"): "Hello" -> TEXT
`,
    { replies: ["3", "2", "Yes"] },
  );
  expect(stdout).toBe("count {'name': 'Ana'} openai:test 3\ncount {'name': 'Bo'} openai:test 2\n");
  expect(bodies[0].model).toBe("safe");
  expect(prompts[0]).toContain("letters of X");
});

test("telemetry has one record for each call, and a broken callback costs nothing", async () => {
  const { stderr } = await run(
    `
import json
records = []
register_agent_callback(lambda record: 1 / 0)
register_agent_callback(records.append)

def size(text) -> int: "How long is {text}?"
assert size("x" * 3000) == 3000
with fails(AuthenticationError): size("y")

good, bad = json.loads(json.dumps(records))
assert good["invocation_id"] != bad["invocation_id"] and good["latency_ms"] > 0
assert (len(good["caller_args"]["text"]), len(good["user_prompt"])) == (500, 2000)
assert [good[name] for name in ["caller_name", "agent_response", "model", "status", "error", "requests", "cost"]] == [
    "size", "3000", "openai:test", "success", None, 2, None]
assert [each["role"] for each in good["conversation_history"]] == ["user", "assistant"]
assert bad["status"] == "error" and bad["error"]
`,
    { replies: ["long", "3000", { status: 401 }] },
  );
  expect(stderr).toContain("a telemetry callback raised ZeroDivisionError");
});
