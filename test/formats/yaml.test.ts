import { test } from "vitest";
import { checkAppends, checkFiles, checkReplies, fenced } from "./cases";

const MODELS = `
class Texts(BaseModel):
    v: list[str]

class Typed(BaseModel):
    n: int
    price: Decimal
    day: date
    on: bool
    big: float

class Pet(BaseModel):
    name: str

class Db(BaseModel):
    host: str = at("$.db.host")
    ports: list[int] = at("db.ports")
`;
const REX = "{'name': 'Rex'}";

test("files", () =>
  checkFiles(MODELS, [
    [
      "YAML[Texts]",
      "v: [00420, 7e4000, 2.50, NO, 12:30, 2026-01-01, 0x1F]",
      "Texts(v=['00420', '7e4000', '2.50', 'NO', '12:30', '2026-01-01', '0x1F'])",
    ],
    [
      "YAML[Typed]",
      "n: 010\nprice: 2.50\nday: 5 March 2026\non: yes\nbig: 1,299.50",
      "Typed(n=10, price=Decimal('2.50'), day=datetime.date(2026, 3, 5), on=True, big=1299.5)",
    ],
    [
      "YAML",
      "on: yes\n1: 1.0\nzip: 00420\nat: 12:30\nnone:\nq: '1'",
      "{'on': True, 1: 1.0, 'zip': '00420', 'at': '12:30', 'none': None, 'q': '1'}",
    ],
    ["YAML[dict[str, str]]", "1: 2", "{'1': '2'}"],
    [
      "YAML",
      "a: &a {x: 1, y: 1}\nb:\n  y: 2\n  <<: [*a, {x: 9, z: 3}]",
      "{'a': {'x': 1, 'y': 1}, 'b': {'x': 1, 'y': 2, 'z': 3}}",
    ],
    ["YAML[Db]", "db: {host: 10, ports: [1, 2]}", "Db(host='10', ports=[1, 2])"],
    ["YAML[Db]", "db:\n  host: a\n  ports:\n    - 1\n    - x", /doc:5: ports\.1\n/],
    ["YAML", "a: 1\na: 2", /doc:2\n.*"a" has two different values/],
    ["YAML", "---\na: 1\n---\na: 2", /doc:4\n.*2 YAML documents/],
    ["YAML", "---\nname: Rex\n---\n", REX],
    ["YAML[list[Pet]]", "name: a\n---\nname: b", "[Pet(name='a'), Pet(name='b')]"],
    ["YAML", "a: 1\nb: c: d", /doc:2\n.*put quotes/],
    ["YAML", fenced("yaml", "a: 1"), /Markdown fence/],
    ["YAML", "a:\u00a01\nb: 2", /no-break space/],
    ["YAML", "a: !secret x", /tag !secret is not known/],
    ["YAML", "a: &a [*a]", /no finished value/],
    ["YAML", "Just some words.", /no YAML data/],
    ["YAML", "", /no YAML data/],
  ]));

test("replies", () =>
  checkReplies(MODELS, [
    ["YAML", "Here is the YAML:\nname: Rex\n\nLet me know if you need more!", REX],
    ["YAML", "The settings are as follows:\n\n- a\n- b", "['a', 'b']"],
    ["YAML", "Sure!\n\n---\nname: Rex", REX],
    ["YAML", `Here: ${fenced("yaml", "name: Rex")}\nRun it with:\n${fenced("sh", "go")}`, REX],
    ["YAML", fenced("yaml", "doc: |\n  ```\n  x\n  ```"), "{'doc': '```\\nx\\n```\\n'}"],
    ["YAML", "doc: |\n  ```\n  x\n  ```", "{'doc': '```\\nx\\n```\\n'}"],
    ["YAML[Pet]", "pet:\n  name: Rex", "Pet(name='Rex')"],
    ["YAML[Texts]", "v: one", "Texts(v=['one'])"],
    ["YAML", "Sorry: I cannot do that.", /no YAML data/],
    ["YAML", "I have no idea.", /no YAML data/],
    ["YAML[Pet]", "name: Rex: the dog", /put quotes.*near/],
    ["YAML", "```yaml\nname: Re", /never closed/],
    ["YAML", "name: Rex\n\nag", /Invalid YAML/],
    ["YAML", `${fenced("yaml", "a: 1")}\nor\n${fenced("yaml", "a: 2")}`, /more than one answer/],
    ["YAML[list[Pet]]", "- name: a\n---\n- name: b", /Input should be/],
    ["YAML[Pet, True]", fenced("yaml", "name: Rex"), /document alone/],
  ]));

test("a list grows in place", () => {
  const long = "- old\n".repeat(20_000);
  return checkAppends("", [
    ["# log\n- a: 1", '{"a": "NO"} -> File(YAML, FILE)', "# log\n- a: 1\n- a: 'NO'\n"],
    ["---\r\n  - 1\r\n", "[[2, 3]] -> File(YAML, FILE)", "---\r\n  - 1\r\n  - - 2\r\n    - 3\r\n"],
    ["# log\n", "[1] -> File(YAML, FILE)", "# log\n- 1\n"],
    ["[]\n", "[1] -> File(YAML, FILE)", "- 1\n"],
    ["[007, b]\n", "[1] -> File(YAML, FILE)", "- 007\n- b\n- 1\n"],
    ["- a\n...\n", "[1] -> File(YAML, FILE)", "- a\n- 1\n"],
    [long, "[1] -> File(YAML, FILE)", `${long}- 1\n`],
    ["a: 1\n", "[1] -> File(YAML, FILE)", /does not hold one YAML list/],
    ["- a\n---\nb: 1\n", "[1] -> File(YAML, FILE)", /does not hold one YAML list/],
  ]);
});
