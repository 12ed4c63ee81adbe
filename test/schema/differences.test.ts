// Where models differ from Pydantic on purpose. test/python/models has where they agree.
import { expect, test } from "vitest";
import { project } from "../support/project";

async function output(script: string) {
  const { status, stdout, stderr } = await project({ "main.lm": script }).run();
  expect(status, stderr).toBe(0);
  return stdout.trimEnd().split("\n");
}

test.for([
  ["x: str = Field(min_lenght=3)", /option 'min_lenght' is not supported[\s\S]*min_length/],
  ["model_config = ConfigDict(frozn=True)", /key 'frozn' is not supported[\s\S]*frozen/],
  ["model_config = ConfigDict(revalidate_instances='always')", /must be 'never'/],
  ["x: complex", /Unable to generate a schema for <class 'complex'>/],
  [
    "x: int\n    @classmethod\n    @field_validator('x')\n    def check(cls, v): pass",
    /'check' of Bad would never run/,
  ],
])("a model with %j is refused where it is defined", async ([body, message]) => {
  const { status, stderr } = await project({
    "main.lm": `class Bad(BaseModel):\n    ${body}\n`,
  }).run();

  expect(status).toBe(1);
  expect(stderr).toContain("main.lm:");
  expect(stderr).toMatch(message);
});

test("quoted annotations see the names that need no import", async () => {
  const lines = await output(`
from __future__ import annotations
class Node(BaseModel):
    next: Optional[Node] = None
    size: conint(gt=0) = 1
try:
    Node(next={"size": 0})
except LamiaError as error:
    print(error.errors()[0]["loc"], sorted(error.errors()[0]), error.raw_output)
`);

  expect(lines).toEqual(["('next', 'size') ['ctx', 'input', 'loc', 'msg', 'type'] None"]);
});

test("older config keys, subclasses of str and look-arounds are honoured", async () => {
  const lines = await output(`
class Tag(str):
    pass
class Post(BaseModel):
    class Config:
        anystr_strip_whitespace = True
    tag: Tag = Field(pattern="^(?!draft)", selector="h1")
post = Post(tag=" news ")
print(repr(post.tag), type(post.tag).__name__, Post.model_fields["tag"].json_schema_extra)
try:
    Post(tag="draft")
except ValidationError as error:
    print(error.errors()[0]["type"])
`);

  expect(lines).toEqual(["'news' Tag {'selector': 'h1'}", "string_pattern_mismatch"]);
});

test("a secret that is refused stays out of the error", async () => {
  const lines = await output(`
from pydantic import SecretStr
class Login(BaseModel):
    password: SecretStr = Field(min_length=12)
try:
    Login(password="hunter2")
except ValidationError as error:
    print(error, error.errors(), error.json())
`);

  expect(lines.join("\n")).toContain("at least 12 characters");
  expect(lines.join("\n")).not.toContain("hunter2");
});

test("EmailStr checks the form of an address", async () => {
  const good = ["Ana.B+x@Example.COM", "Zoë <zoë@bücher.example>"];
  const bad = ["a", "a@b", "@b.org", "a@@b.org", "a b@c.org", "a..b@c.org", "a@-b.org", "a@b..org"];
  const lines = await output(`
from pydantic import EmailStr, TypeAdapter
for address in ${JSON.stringify([...good, ...bad])}:
    try:
        print(TypeAdapter(EmailStr).validate_python(address))
    except ValidationError as error:
        print(error.errors()[0]["type"])
`);

  expect(lines).toEqual([
    "Ana.B+x@example.com",
    "zoë@bücher.example",
    ...bad.map(() => "value_error"),
  ]);
});

test("no error shows a secret that stands beside the fault", async () => {
  const lines = await output(`
from pydantic import SecretStr, TypeAdapter
class Login(BaseModel, extra="forbid"):
    user: str
    password: SecretStr
class Site(BaseModel):
    name: str
    login: Login
for attempt in [
    lambda: Login(password="hunter2"),
    lambda: Login(user="a", pasword="hunter2"),
    lambda: Site(login={"user": "a", "password": "hunter2"}),
    lambda: Login.model_validate_json('{"password": "hunter2"'),
    lambda: TypeAdapter(list[Login]).validate_python([{"password": "hunter2"}]),
]:
    try:
        attempt()
    except ValidationError as error:
        print("hunter2" in f"{error} {error.errors()} {error.json()}")
`);
  expect(lines).toEqual(Array(5).fill("False"));
});
