import { test } from "vitest";
import { checkAppends, checkFiles, checkReplies, fenced } from "./cases";

const MODELS = `
class N(BaseModel):
    n: int

class Pet(BaseModel):
    name: str

class Tip(BaseModel):
    tip: str

class Sizes(BaseModel):
    sizes: list[int]

class Tags(BaseModel):
    tags: list[str]

class Loose(BaseModel):
    note: Optional[str] = None

class Bill(BaseModel):
    total: Decimal

class Person(BaseModel):
    first_name: str

class Db(BaseModel):
    host: str = at("$.db.gone", "$.db.host")
    port: int = at("db.ports.0")

class Line(BaseModel):
    sku: str = at("$.product.sku")

class Order(BaseModel):
    lines: list[Line] = at("$.order.lines[*]")
    big: list[int] = at("$..lines[?@.qty > 1].qty")
    all: list[int] = at("order.lines.qty")

class Evil(BaseModel):
    x: str = at("$[?(@.constructor.constructor('return 1')())]")

class Cat(BaseModel):
    kind: Literal["cat"]
    price: Decimal

class Dog(BaseModel):
    kind: Literal["dog"]
    price: float
`;

test("an untidy reply is mended", () =>
  checkReplies(MODELS, [
    ["JSON[N]", '<think>maybe {"n":1}</think>{"n":2}', "N(n=2)"],
    ["JSON[N]", 'maybe {"n":1}</think>{"n":2}', "N(n=2)"],
    ["JSON[N]", 'maybe {"n":1, hmm\n</think>\n{"n":2}', "N(n=2)"],
    ["JSON[Tip]", '{"tip":"end with </think>"}', "Tip(tip='end with </think>')"],
    ["JSON[Tip]", fenced("json", '{"tip": "use ``` here"}'), "Tip(tip='use ``` here')"],
    ["JSON[N]", 'For {city}, see [1]: {"n":4}', "N(n=4)"],
    ["JSON[N]", "As in [3, p. 12], it's {\"n\":4}, isn't it?", "N(n=4)"],
    ["JSON[N]", "Here's what I've got [it's short]: {'n': 4,} // done", "N(n=4)"],
    ["JSON[N]", '{\n  n: 4 // four\n  "m": None\n}', "N(n=4)"],
    ["JSON[N]", '{"n": 4}\n\nTo repeat: {"n": 4}', "N(n=4)"],
    ["JSON[N]", '{"n": 4}}', "N(n=4)"],
    ["JSON[N]", '[{"n": 4}]', "N(n=4)"],
    ["JSON[N]", '"{\\"n\\": 4}"', "N(n=4)"],
    ["JSON[N]", '{"n": "1,200"}', "N(n=1200)"],
    ["JSON[Pet]", '{"Pet":{"name":"Rex"}}', "Pet(name='Rex')"],
    ["JSON[Pet]", "{'name': 'Rex's pup'}", 'Pet(name="Rex\'s pup")'],
    ["JSON[Pet]", "{“name”: “Rex”}", "Pet(name='Rex')"],
    ["JSON[Pet]", '{"name": 2.50}', "Pet(name='2.50')"],
    ["JSON[Tip]", '{"tip": "\\d+"}', "Tip(tip='\\\\d+')"],
    ["JSON[Person]", '{"firstName": "Ana"}', "Person(first_name='Ana')"],
    ["JSON[Sizes]", '{"sizes":"[3,5]"}', "Sizes(sizes=[3, 5])"],
    ["JSON[Tags]", '{"tags": "red"}', "Tags(tags=['red'])"],
    ["JSON[list[Pet]]", '{"name": "Rex"}', "[Pet(name='Rex')]"],
    ["JSON[list[Pet]]", '{"pets": [{"name": "Rex"}]}', "[Pet(name='Rex')]"],
    ["JSON[list[Pet]]", "No pets were found: []", "[]"],
    [
      "JSON[Bill]",
      '{"total": 12345678901234567.10}',
      "Bill(total=Decimal('12345678901234567.10'))",
    ],
    ["JSON[Db]", '{"host": "a", "port": 1}', "Db(host='a', port=1)"],
    ["JSON", fenced("json", '"see [1]"'), "'see [1]'"],
    ["JSON", '{"id": 12345678901234567890, "x": 1.0}', "{'id': 12345678901234567890, 'x': 1.0}"],
    ["JSONL[Pet]", '[{"name": "Rex"}]', "[Pet(name='Rex')]"],
  ]));

test("a lossy or ambiguous reply is refused", () =>
  checkReplies(MODELS, [
    ["JSON[Sizes]", '{"sizes":[4,8,1', /ends before it is complete/],
    ["JSON[list[N]]", '[{"n":1}, {"n":2}', /ends before it is complete/],
    ["JSON[list[N]]", '[{"n":1}, ...]', /expected a value/],
    ["JSON[list[N]]", '[{"n":1},\n// 20 more\n]', /comment stands in for data/],
    ["JSON[list[int]]", "[1, 2], 3]", /closes too early/],
    ["JSON", '{"a": {"b": 1}}, "c": 2}', /outside its object/],
    ["JSON[list[N]]", '[{"n":2},{"n":"lots"}]', /1\.n\n.*valid integer/],
    ["JSON[N]", '{"n": 2.7}', /fractional part/],
    ["JSON[N]", '{"n": 2.00000000000000000001}', /valid integer/],
    ["JSON[N]", '{"n": 1} or {"n": 2}', /more than one answer/],
    ["JSON[list[int]]", "[5] or [5, 6]", /more than one answer/],
    ["JSON[list[int]]", "I cannot tell, see [1]", /holds no JSON/],
    ["JSON[N]", '[{"n": 1}, {"n": 2}]', /Input should be/],
    ["JSON[N]", '{"n": 1, "n": 2}', /two different values/],
    ["JSON[N]", '{"n": 1 000}', /expected a comma/],
    ["JSON", '{"x": 1e999}', /too large/],
    ["JSON[Tip]", '{"tip": "C:\\data\\new"}', /backslash/],
    ["JSON[Tags]", '{"tags": "red, green"}', /valid (list|array)/],
    ["JSON[list[str]]", '{"error": ["no access"]}', /valid (list|array)/],
    ["JSON[Loose]", '{"type": "object", "properties": {"note": {}}}', /schema itself/],
    ["JSON[Loose]", '{"remark": "x", "other": 1}', /none of the keys note/],
    ["JSON[list[Loose]]", '[{"remark": "x"}]', /none of the keys note/],
    ["JSON[N]", '<think>so {"n": 1}', /empty/],
    ["JSON[N, True]", 'Sure: {"n": 1}', /Invalid JSON/],
    ["JSON[N, True]", '{"n": 1, "m": 2}', /Extra inputs/],
  ]));

// A search that took the square of the length would not end within the test's time.
test("hostile replies are scanned once", () =>
  checkReplies(
    MODELS,
    ["[", "{", "[“", "[/*", "{a ", "[1 ", "<think></think>", " ", "`", "]"].map((unit) => [
      "JSON[N]",
      `${unit.repeat(100_000)}x`,
      /JSON/,
    ]),
  ));

test("files are read exactly", () =>
  checkFiles(MODELS, [
    ["JSON", '{"a": 1,\n"b": 2,}', /doc:2\n.*Invalid JSON/],
    ["JSON", '{"a": 1,\n"a": 2}', /doc:2\n.*"a" has two different values/],
    ["JSON", '{"a": 1, "a": 1, "b": ":"}', "{'a': 1, 'b': ':'}"],
    ["JSON[list[N]]", '[\n{"n": 1},\n{"n": "x"}\n]', /doc:3: 1\.n\n/],
    [
      "JSON[list[date]]",
      '["25/03/2026", "03/04/2026"]',
      "[datetime.date(2026, 3, 25), datetime.date(2026, 4, 3)]",
    ],
    ["JSON[list[date]]", '["03/04/2026"]', /ambiguous/],
    [
      "JSON[list[datetime]]",
      '["2026-03-04T05:06:07.5+02:00"]',
      "[datetime.datetime(2026, 3, 4, 5, 6, 7, 500000, tzinfo=datetime.timezone(datetime.timedelta(seconds=7200)))]",
    ],
    ["JSON[list[float]]", "[NaN]", /JSON has no NaN/],
    ["JSON[Pet]", '{"name": 5}', /valid string/],
    ["JSON[Pet]", '{"Pet": {"name": "Rex"}}', /Field required/],
    ["JSON[Bill]", '{"total": 2.50}', "Bill(total=Decimal('2.50'))"],
    ["JSON[Db]", '{"db": {"host": "a", "ports": [1, 2]}}', "Db(host='a', port=1)"],
    ["JSON[Db, True]", '{"db": {"host": "a", "ports": [1]}, "x": 1}', /x\n.*Extra inputs/],
    ["JSON[Db]", '{"host": "wrong", "db": {"ports": [1]}}', /nothing matches '\$.db.gone' or/],
    [
      "JSON[Order]",
      '{"order": {"lines": [{"product": {"sku": "a"}, "qty": 1}, {"product": {"sku": "b"}, "qty": 3}]}}',
      "Order(lines=[Line(sku='a'), Line(sku='b')], big=[3], all=[1, 3])",
    ],
    ["JSON[Evil]", "[1]", /Input should be/],
    ["JSON[Evil]", '{"a": {}}', /selector .* of Evil.x is not valid/],
    [
      "JSON[list[Cat | Dog]]",
      '[{"kind": "dog", "price": 1.10}, {"kind": "cat", "price": 1.10}]',
      "[Dog(kind='dog', price=1.1), Cat(kind='cat', price=Decimal('1.10'))]",
    ],
    ["JSONL", '{"n": 1}\n\n[2]\n', "[{'n': 1}, [2]]"],
    ["JSONL[N]", '{"n": 1}\n{"n": "x"}\n', /doc:2: 1\.n/],
    ["JSONL", '{"n": 1}\n{"n": \n', /doc:2\n.*Invalid JSON/],
  ]));

test("a list grows in place", () =>
  checkAppends("", [
    ["[]", "[1] -> File(JSON, FILE)", "[\n  1\n]\n"],
    [
      "[\r\n\t1\r\n]",
      '{"a": 2} -> File(JSON, FILE)',
      '[\r\n\t1,\r\n\t{\r\n\t\t"a": 2\r\n\t}\r\n]\r\n',
    ],
    ["{}", "[1] -> File(JSON, FILE)", /does not hold a JSON list/],
    ["[1]\n[2]", "[1] -> File(JSON, FILE)", /Extra data/],
    ['{"n": 1}', '{"n": 2} -> File(JSONL, FILE)', '{"n": 1}\n{"n": 2}\n'],
    ['{"n": ', '{"n": 2} -> File(JSONL, FILE)', /last line/],
  ]));
