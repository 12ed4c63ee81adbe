import { expect, test } from "vitest";
import { runScript } from "../actions/support";

const FILES = { "many.json": '[{"name": "Rex"}]', "one.json": '{"pets": []}', "a.txt": "Rex\nBo" };

test.for([
  ['"./many.json" -> JSON[Pet]', "Put list[...] around the type"],
  ['"./one.json" -> JSON[list[Pet]]', "The document is not a list"],
  ['"./a.txt" -> list[str]', 'file.read("./a.txt").splitlines()'],
  ['"./one.json" -> YAML(Pet)', "YAML[Model]"],
  ["class Shop(BaseModel): pets: [Pet]", "list[Pet]"],
  ["class Shop(BaseModel): size = int", "write 'size: int'"],
  ['class Shop: size: int\n"./one.json" -> Shop', "class Shop(BaseModel):"],
  ["from pydantic import PostgresDsn", "Use str with a @field_validator"],
  ["from pydantic import JsonValue", "Use Any"],
])("%s says what to write", async ([line, hint]) => {
  const { stderr } = await runScript(`class Pet(BaseModel): name: str\n${line}\n`, [], FILES);
  expect(stderr.match(/^Hint: .*/m)?.[0], stderr).toContain(hint);
});

test("a misspelt encoding in the settings is traced to them", async () => {
  const { stderr } = await runScript('"./a.txt" -> TEXT', [], {
    "config.yaml": "formats: { encoding: cp125 }",
    "a.txt": Buffer.from("caf\xe9", "latin1"),
  });
  expect(stderr).toContain("Correct formats.encoding in config.yaml");
});
