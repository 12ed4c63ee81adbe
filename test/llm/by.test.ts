import fs from "node:fs";
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { project } from "../support/project";
import { PNG, run } from "./support";

test("a signature, its meanings and its object are the prompt", async () => {
  const { prompts, bodies } = await run(
    `
from dataclasses import dataclass
from enum import auto
from jaclang import JacRuntimeInterface as Jac

@sem("How soon", {"NOW": "drop everything"})
class Urgency(Enum):
    NOW = auto()
    LATER = auto()

@Jac.sem("A parcel's route", {"via": "the hub it passes"})
@dataclass
class Route:
    via: str
    urgency: Urgency

@sem("Plans a delivery", {"to": "a town", "return": "the cheapest route"})
@by(llm(temperature=0, max_tokens=50, incl_info={"day": lambda: "Tuesday", "hubs": ["Linz"]}))
def plan(to: str, weight: float = 2.5) -> "Route":
    """See https://nowhere.invalid/rules"""
    ...

assert plan("Graz") == Route("Linz", Urgency.NOW)

class Shop:
    def __init__(self):
        self.name, self._till, self.owner = "Corner Books", "hidden-sum", self

    @by(llm(system_prompt="Be brief."))
    def slogan(self, mood) -> str:
        """Write a slogan."""

assert Shop().slogan("calm") == "Read on."

@by(llm)
def save(name) -> File(JSON[list[int]], "{name}.json"): ...

assert save("primes") == [2, 3] == ("./primes.json" -> JSON)
assert by(llm(temperature=1))(greet)(who="Ana", models="openai:other") == "Hi"

@by(llm)
def translate(text, language):
    """Translate the text into {language}."""

translate("Good day", "Czech")
`,
    {
      replies: ['{"via": "Linz", "urgency": 1}', "Read on.", "[2, 3]", "Hi", "Dobrý den"],
      files: { "greet.hu": "Greet {who}" },
      config: "byllm: { system_prompt: From the settings. }",
    },
  );
  for (const text of [
    "plan(to: str, weight: float)",
    "https://nowhere.invalid/rules",
    "to:\nGraz",
    "weight:\n2.5",
    "Tuesday",
    '["Linz"]',
    "Plans a delivery",
    "to: a town",
    "the cheapest route",
    "Route.via: the hub it passes",
    "Urgency 1 is NOW: drop everything",
    "Urgency 2 is LATER",
    "From the settings.",
  ])
    expect(prompts[0]).toContain(text);
  expect(bodies[0]).toMatchObject({ temperature: 0, response_format: { type: "json_schema" } });
  expect(prompts[1]).toMatch(/^Be brief\..*Write a slogan.*Corner Books.*calm/s);
  expect(prompts[1]).not.toContain("hidden-sum");
  expect(bodies[1].response_format).toBeUndefined();
  expect(bodies[3]).toMatchObject({ model: "other", temperature: 1 });
  expect(prompts[3]).toBe("From the settings.\nGreet Ana");
  expect(prompts[4]).toMatch(/into Czech\.\n\ntext:\nGood day$/);
});

test("mistakes are refused before a model is asked", async () => {
  const { stderr } = await run(
    `
from byllm.lib import ConfigurationError, ByLLMError
from byllm.llm import BaseLLM
from byllm.types import IterationAction
from byllm.telemetry import register_agent_callback
from mtllm.llm import Model
import byllm, lamia
assert all(getattr(byllm, name) is getattr(lamia, name) for name in byllm.__all__)

def call(func, **options):
    return by(llm(**options))(func)()
def number() -> int: ...
def read(): "./config.yaml"
class Engine: pass
def needs(engine: Engine): pass

with fails(ByLLMError, "cannot use 3 for temperature"): llm(temperature=3)
with fails(ConfigurationError, "for tools"): llm(tools=number)
with fails(ConfigurationError, "asks nothing"): llm("Hello")
with fails(ConfigurationError, "no option 'bas_url'"): Model("a", config={"bas_url": "b"})
with fails(ConfigurationError, "for strategy"): ModelPool(["a"], strategy="best")
with fails(ConfigurationError, "no models"): ModelPool([])
with fails(ConfigurationError, "cannot stream int"): call(number, stream=True)
with fails(ConfigurationError, "logging=True"): call(number, logging=True)
with fails(ConfigurationError, "asks no model"): call(read)
with fails(ConfigurationError, "<lambda>"): call(number, tools=[lambda: 1])
with fails(ConfigurationError, "two tools"): call(number, tools=[number, number])
with fails(ConfigurationError, "'engine'"): call(number, tools=[needs])
with fails(ConfigurationError, "item 0 of conversation"): call(number, conversation=["Hi"])
with fails(ConfigurationError, "'size'"): sem("A", {"size": "B"})(number)
with fails(TypeError, "needs a model"): by(number)
with fails(TypeError, "cannot be put on"): by(llm)(Engine)
llm(temprature=1)
`,
    { status: 1 },
  );
  expect(stderr).toContain("ConfigurationError: llm(...) has no option 'temprature'");
  expect(stderr).toContain("Did you mean 'temperature'?");
});

test("pictures are attached wherever they stand", async () => {
  const site = await httpServer((_, response) => response.end(PNG));
  const { bodies, prompts } = await run(
    `
import base64, io
from dataclasses import dataclass
from pathlib import Path

data = Path("a.png").read_bytes()
class Drawing:
    def _repr_png_(self): return data
sources = ["a.png", Path("a.png"), data, io.BytesIO(data), open("a.png", "rb"), Drawing(),
           "data:image/png;base64," + base64.b64encode(data).decode(), "${site.url}/a"]

@dataclass
class Album:
    pages: list[Image]

@by(llm)
def count(albums: dict) -> int: ...

assert count({"mine": Album([Image(each) for each in sources])}) == 8
photo = Image("a.png")
"Compare {photo} with {photo} now" -> TEXT

with fails(DocumentError, "not a PNG"): Image("main.lm")
with fails(FileNotFoundError): Image("b.png")
with fails(FileNotFoundError): Video("b.mp4")
with fails(ValueError, "gs://"): Image("gs://bucket/a.png")
with fails(TypeError, "cannot be put into text"): f"Describe {photo}"
`,
    { replies: ["8", "Alike"], files: { "a.png": PNG } },
  );
  const pictures = bodies.map(({ messages }) =>
    messages[0].content.flatMap((part) => part.image_url?.url ?? []),
  );
  const url = `data:image/png;base64,${PNG.toString("base64")}`;
  expect(pictures).toEqual([Array(8).fill(url), [url]]);
  expect(prompts[0]).toContain('{"mine": {"pages": ["[image 1]", "[image 2]"');
  expect(prompts[1]).toBe("Compare [image 1]\n with [image 1] now");
});

test("a video goes as the frames that ffmpeg gives, taken once", async () => {
  const tools = project({
    ffmpeg: '#!/bin/sh\necho "$@" >> "$0.log"\nprintf a > 000001.jpg\nprintf b > 000002.jpg\n',
  });
  fs.chmodSync(tools.path("ffmpeg"), 0o755);
  const { bodies, prompts } = await run(
    `
@by(llm)
def describe(clip: Video) -> str: ...

clip = Video(path="clip.mp4", fps=0.5)
assert describe(clip) == describe(clip)
with fails(ValueError, "more than 1 frames"): describe(Video("clip.mp4", max_frames=1))
`,
    { replies: ["A wave", "A wave"], files: { "clip.mp4": "" }, env: { PATH: tools.folder } },
  );
  expect(bodies[1].messages[0].content.flatMap((part) => part.image_url?.url ?? [])).toEqual([
    "data:image/jpeg;base64,YQ==",
    "data:image/jpeg;base64,Yg==",
  ]);
  expect(prompts[0]).toContain("2 frames in order, 0.5 a second");
  expect(tools.read("ffmpeg.log").match(/fps=[\d.]+/g)).toEqual(["fps=0.5", "fps=1"]);
});

test("code under @by is refused before anything runs, and filler is not", async () => {
  const { stderr } = await run(
    `
@by(llm)
def filled(text) -> str:
    raise NotImplementedError
@by(llm)
def shout(text) -> str:
    text = text.upper()
filled("a")
`,
    { status: 1 },
  );
  expect(stderr).toMatch(/text = text.upper[\s\S]*would never run.*shout\(\)/);
});
