import { expect, test } from "vitest";
import { run } from "./support";

const KEY = "sk-script-key-998877";

test("byLLM's error names catch the failures that keep our names", async () => {
  const { stdout } = await run(
    `
def ask() -> int: "How many?"
for theirs in [AuthenticationError, ModelNotFoundError, RateLimitError, ContextWindowExceededError,
               OutputConversionError, UnknownToolError]:
    with fails(theirs) as caught:
        ask(models="openai:test")
    assert isinstance(caught.error, ByLLMError)
    print(type(caught.error).__name__, getattr(caught.error, "raw_output", None))
with fails(ValidationError) as caught:
    "./config.yaml" -> JSON
assert not isinstance(caught.error, ByLLMError)
`,
    {
      replies: [
        { status: 401 },
        { status: 404, code: "model_not_found" },
        { status: 429 },
        { status: 400, code: "context_length_exceeded" },
        "many",
        { tools: [["look", {}]] },
      ],
    },
  );
  expect(stdout.split("\n")).toEqual([
    "ExternalOperationPermanentError None",
    "ExternalOperationPermanentError None",
    "ExternalOperationRateLimitError None",
    "ExternalOperationPermanentError None",
    "ValidationError many",
    "ValidationError ",
    "",
  ]);
});

test("a Model's key is sent, and shows nowhere else", async () => {
  const { model, stdout, stderr, prompts } = await run(
    `
register_agent_callback(print)
first = Model("mine", config={"api_key": "${KEY}", "api_base": "$MODEL/chat/completions", "http_client": True})
second = Model("mine", api_key="sk-second-key-1", base_url="$MODEL")
print(first, first(temperature=0), first.config, vars(first), ModelPool([first]))

@by(ModelPool([first, second]))
def ask(settings) -> str: ...

assert ask({"key": first.api_key, "model": first}) == "Yes"
Model("mine", api_key="${KEY}", temprature=0)
`,
    { replies: [{ status: 401, error: `bad key ${KEY}` }, "Yes"], status: 1 },
  );
  expect(model.requests.map(({ headers }) => headers.authorization)).toEqual([
    `Bearer ${KEY}`,
    "Bearer sk-second-key-1",
  ]);
  expect(model.requests[0]).toMatchObject({ path: "/v1/chat/completions", model: "mine" });
  expect(stdout).toContain("'status': 'success'");
  expect(stderr).toContain("temprature=0");
  expect(stdout + stderr + prompts[0]).not.toContain(KEY);
});

test("a pool routes by each strategy", async () => {
  await run(
    `
import asyncio, time

class Named(BaseLLM):
    async def model_call_no_stream(self, params):
        await asyncio.sleep(self.config.get("delay", 0))
        if self.config.get("broken"):
            raise OSError("down")
        return {"choices": [{"message": {"content": params["model"]}}],
                "usage": {"prompt_tokens": self.config.get("tokens", 1), "completion_tokens": 0}}

def who(): "Who?"
def picks(strategy, count, *models):
    pool = ModelPool(models, strategy)
    return "".join(who(models=pool) for _ in range(count))

assert picks("fallback", 2, Named("a", broken=True), Named("b"), Named("c")) == "bb"
assert set(picks("simple-shuffle", 60, Named("a"), Named("b"))) == {"a", "b"}
assert picks("usage-based-routing", 5, Named("a", tokens=25), Named("b", tokens=10)) == "abbba"
assert picks("latency-based-routing", 3, Named("a", delay=0.5), Named("b")) == "abb"
assert picks("cost-based-routing", 1, Named("a"), Model("gpt-4o"), Model("gpt-4o-mini")) == "gpt-4o-mini"
busy = ModelPool([Named("a"), Named("b")], "least-busy")
assert parallel(who(models=busy) for _ in range(4)) == ["a", "b", "a", "b"]
with fails(OSError, "down"): who(models=Named("a", broken=True))
`,
    { replies: [({ model }) => model] },
  );
});

test("a mock gives its outputs in order, and a provider of the script's gets plain data", async () => {
  await run(
    `
import json
class Pet(BaseModel):
    name: str

def add(a: int, b: int): return a + b
def finish_tool(final_output): pass

mock = MockLLM(config={"outputs": [Pet(name="Rex"), "lots", RateLimitError("slow"),
    MockToolCall(tool=add, args={"a": 1, "b": 2}), MockToolCall(finish_tool, {"final_output": 3})]})
history = []

@by(mock)
def pet() -> Pet: ...
@by(mock(tools=[add], conversation=history))
def total() -> int: ...

assert pet() == Pet(name="Rex")
with fails(FinishToolError): total()
with fails(RateLimitError, "slow"): total()
assert total() == 3 and history[2]["content"] == "3"
with fails(ConfigurationError, "5 outputs"): total()

seen = []
class Mine(BaseLLM):
    def __init__(self, model_name, **kwargs):
        super().__init__(model_name, **kwargs)
    def model_call_no_stream(self, params):
        seen.append(json.loads(json.dumps(params)))
        call = {"id": "1", "function": {"name": "add", "arguments": '{"a": 2, "b": 2}'}}
        return {"choices": [{"message": {"tool_calls": [call]}}]} if len(seen) == 1 else "4"
    def model_call_with_stream(self, params):
        yield "to"
        yield {"choices": [{"delta": {"content": self.api_key}}]}

mine = Mine("mine", api_key="day", temperature=0.5)
assert total(models=mine) == 4
assert seen[0]["temperature"] == 0.5 and seen[0]["tools"][0]["function"]["name"] == "add"
assert seen[1]["messages"][-1] == {"role": "tool", "content": "4", "tool_call_id": "1", "name": "add"}

@by(mine(stream=True))
def when() -> str: ...
assert list(when()) == ["to", "day"]
from dataclasses import dataclass
@dataclass
class Declared(BaseLLM):
    model_name: str
    config: dict
    def model_call_no_stream(self, params):
        return str(self.config["answer"])
assert total(models=Declared(model_name="plain", config={"answer": 5})) == 5

with fails(ConfigurationError, "model_call_no_stream"): BaseLLM("none")
`,
  );
});
