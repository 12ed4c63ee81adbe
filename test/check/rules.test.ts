// Each case is a project, and all are checked by one command. A line that must be reported ends in
// `#! severity: text`, with a part of its message or hint. No other line may be.
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Files, Project } from "../support/project";

// In pieces, so that this file holds nothing that looks like a key.
const KEY = ["sk", "proj", "Ab3dEf6hIj9lMn2pQr5tUv8x"].join("-");
const TOKEN = ["9f8e7d6c", "5b4a3f2e", "1d0c9b8a"].join("");
const PASSWORDS = ["Tr0ub4dor", "correct horse", "s3cret!x", "hunter22"];

const CASES: Record<string, Files> = {
  syntax: {
    "a.lm": "x = 1\nif x = 2: pass  #! error: ==\n",
    "b.lm": "break  #! error: outside loop\n",
    "c.hu": "{a:x}\n{a:y} #! error: two different defaults\n",
  },
  "a statement too long for the stack": {
    "main.lm": `#! warning: was not checked\nx = ${"id + ".repeat(20_000)}1\n`,
    "other.lm": 'print("{@a.txt}" -> str)  #! error: no file matches\n',
  },
  names: {
    "main.lm": `from lamia.types import *
from math import *
greet()  #! error: before it is defined
def greet(topic, rows):
    "About {topik}, {{kept}} and {'a': 1}"  #! error: Did you mean 'topic'
def other(topic):
    "About {input}"  #! error: built-in 'input'
def kinds():
    "About {list}"  #! warning: built-in 'list'
"{greet}" -> File("x/{yaer}.txt")  #! error: is the function greet() #! error: {yaer}
class Box:
    size = 1
    double = size * 2
    def grow(self):
        return size  #! error: 'size' is not defined
print(true, sqrt(4))  #! error: Did you mean 'True'
os.getcwd(), os.getcwd()  #! error: import os
print(vars(Box), _name_)  #! error: '__name__'
try:
    prnt(1)  #! error: 'print'
except Exception:
    pass
`,
    "plain.py": "class A(BaseModel): pass  #! error: from lamia import BaseModel\n",
    "uses.lm": "import plain\n",
  },
  "names that are there": {
    "main.lm": `from __future__ import annotations
def setup(x: Later) -> Unseen:
    global shared
    shared = [last := n for n in range(x)]
    return last, __file__
for n in range(2):
    if n: print(previous, shared)
    previous = n
print(len([]), Rating, helper(), weekly_report())
len = 3
match n:
    case [first, *rest] | {"k": first, **rest}: print(first, rest)
try:
    unicode
except NameError:
    pass
def optional():
    return numpy
try:
    optional()
except (NameError, ImportError):
    pass
`,
    "lib/models.lm": "class Rating(BaseModel):\n    stars: int\nprint(weekly_report())\n",
    "lib/tools.py": "def helper(): return 1\n",
    "prompts/weekly-report.hu": "Report on the week.\n",
    "star.lm": "from somewhere import *\nprint(anything)\n",
    "dynamic.lm": "globals()['made'] = 1\nprint(made)\n",
  },
  "names from other files": {
    "main.lm": "twice()  #! error: a.lm, b.lm\nsumary()  #! error: 'summary'\n",
    "a.lm": "def twice(): return 1\n",
    "b.lm": "def twice(): return 2\n",
    "summary.hu": "Sum up.\n",
  },
  methods: {
    "main.lm": `from lamia import web as browser
browser.clik("#go")  #! error: Did you mean 'click'
web.goto("x")  #! error: navigate
web.click("#a", timout=3)  #! error: 'timeout'
file.write("a.txt")  #! error: 'content'
http.request("x")  #! error: get, head
web.click("#a", "#b", timeout=1), file.write(*"ab"), http.get(**{})
for row in web.get_elements("tr"):
    row.get_txt(), row.get_text()  #! error: an element has no method 'get_txt'
def count(file):
    return file.readlines()
`,
  },
  "prompt files": {
    "mail.hu": "Write a {tone:kind} mail to {name}.\n",
    "main.lm": `mail("Ana")  #! error: by name
mail(nmae="Ana")  #! error: Did you mean 'name'
mail(tone="dry")  #! error: needs a value for {name}
mail(**{}, ton="dry")  #! error: 'tone'
mail(name="Ana", models="openai"), mail(**{})
`,
  },
  references: {
    "docs/report_2024.txt": "a",
    "docs/report_2025.txt": "b",
    "docs/notes.txt": "The warehouse is full.",
    "settings.json": "{}",
    "prompts/style.txt": "Be brief.",
    "prompts/styled.hu": "{@style.txt} {@notes.txt} {@given}\n{@stile.txt} #! error: style.txt\n",
    "main.lm": `def later():
    "{@notes}"
def slip(path):
    "{@pth}"  #! error: {@path}
def named(path, year):
    "{@path} {@report_{year}.txt}"
with files("./docs"):
    a = "{@reprot_2024.txt} {@warehouse}" -> str
    b = "{@report}" -> str  #! error: could mean
    c = "{@resume.pdf}" -> str  #! error: no file matches 'resume.pdf'
d = "{@notes.txt}" -> str  #! error: exact path
e = "./setings.json" -> JSON  #! error: 'settings.json'
try:
    f = "{@optional.txt}" -> str
except FileReferenceError:
    pass
`,
  },
  "a folder that is not there": {
    "docs/cv.txt": "a",
    "main.lm": `with files("./dcos"):  #! error: Did you mean 'docs'
    print("{@cv}" -> str)
`,
  },
  "files that are made first": {
    "main.lm": `def draft(name) -> File("out/{name}.md"):
    "Draft {name}"
file.write("log.txt", "")
if file.exists("state.json"):
    state = "./state.json" -> JSON
print("{@log.txt} {@out/a.md} {@table.csv}" -> str)
print("{@other.pdf}" -> str)  #! error: other.pdf
print("{@out/*.md}" -> str)  #! error: A reference is one file
`,
    "earlier.lm": '[] -> File(CSV, "table.csv")\n',
    "anywhere.lm": 'import sys\nwith files(sys.argv[1]):\n    print("{@cv}" -> str)\n',
  },
  providers: {
    "config.yaml": `models:
  - opnai:gpt-4o  #! error: "openai:gpt-4o"
providers:
  office:
    base_url: http://127.0.0.1:1/v1
    temprature: 1  #! warning: temperature
`,
    "main.lm": `CHEAP = "antropic:claude"  #! error: "anthropic:claude"
def ask(models=["office:a", "gpt-4o", "gemini", CHEAP]):
    "Hello"
ask(models="nobody:x")  #! error: office, openai
Model("grok/x")  #! error: "groq:x"
Model("mockllm"), Model("tiny", base_url="http://127.0.0.1:1")
def sell(models="Ford"):
    return models
sell(models="Fiat")
`,
  },
  "a hook as the provider": {
    "hooks.lm": "def echo(call, proceed) -> Hook(call_llm):\n    return call.prompt\n",
    "main.lm": 'Model("custom://echo")\n',
  },
  "prompts that are not sent": {
    "main.lm": `def haiku(topic):
    return f"Write a haiku about {topic}"  #! warning: remove the word 'return'
def gedicht(thema):
    thema = thema.strip()
    return "Ein Gedicht über {thema}"  #! warning: put a type after
def tier() -> JSON:
    return "Erfinde ein Tier"  #! warning: no model is asked
def page(text) -> Markdown:
    prompt = f"Summarise {text}"
    return prompt  #! warning: put a type after
def short(text):
    text = text[:100]
    "Kürze {text}"  #! warning: never sent
def settings():
    "./main.lm" -> TEXT  #! warning: Put 'return'
def joke():
    "A joke, please" -> TEXT  #! warning: joke() gives None
line = haiku("rain")
print(line, settings())
"Tell me a joke"  #! warning: by itself
"Tell me a joke" -> TEXT  #! warning: reply is dropped
`,
  },
  "text that is only text": {
    "main.lm": `"Write a report. This is the file's docstring."
def opening(topic):
    return f"Write a haiku about {topic}"
text = opening("rain")
print(text -> TEXT)
def label(name):
    return f"List of {name}"
def empty() -> JSON:
    return '{"a": "b c"}'
class Box:
    def __init__(self, size):
        self.size = size
        """What is its {size}?"""
def validate():
    "./main.lm" -> TEXT
def save():
    "A poem" -> File("poem.txt")
validate()
print(closing("rain") -> TEXT)
`,
    "lib.lm": 'def closing(topic):\n    return f"Write a farewell to {topic}"\n',
  },
  saving: {
    "main.lm": `def poem():
    "Write a poem"
def page(rows):
    return "<ul>" + "".join(rows)
verse = poem()
verse -> File("a.txt")  #! warning: file.write(path, verse)
"{verse}" -> File("a.txt", append=True)  #! warning: file.append(path, verse)
page([]) -> File("a.html")  #! warning: sent to a model
order, prompt, place = "Write a poem", "A poem", input()
wish = "Write about " + verse
here = "./main.lm"
for source in [order, prompt]:
    source -> File("a.txt")
wish -> File("a.txt"), here -> File("a.txt"), place -> File("a.txt"), poem() -> File("a.txt")
Prompt(verse) -> File("a.txt"), [verse] -> File("a.json"), web.get_text() -> File("a.txt")
`,
  },
  "a call indented under its prompt": {
    "main.lm": `def poem(topic):
    "Write a poem about {topic}"
    print(poem("rain"))  #! warning: in line with 'def'
def joke():
    """A joke, please"""

    line = joke()  #! warning: inside joke() itself
    print(line)
def label(row):
    "Label {row}"
    for each in ["a", "b"]:
        print(label(each))  #! warning: never sent
def walk(node):
    "Describe the tree"
    for child in node:
        walk(child)
def count(n):
    "Count down from {n}"
    if n == 0:
        return
    count(n - 1)
def menu():
    "Ask again and again"
    input()
    menu()
count(3), menu()
`,
  },
  "files that cannot be written": {
    "main.lm": `def table(name) -> File(CSV, "{name}.xlsx"):  #! error: Save to {name}.csv
    "List them"
def letter() -> File("letter.docx"):  #! error: letter.txt
    "Write a letter"
OUT = "rows.xlsx"
rows = []
rows -> File(OUT)  #! error: would be a workbook
read = "https://example.com/a.csv" -> CSV
read -> File("a.ods")  #! error: a.csv
"Draw a cat" -> File(path="cat.png")  #! error: cat.svg
"https://example.com/a.xlsx" -> File("a.xlsx")
http.get("https://example.com/a.pdf").content -> File("a.pdf")
def raw() -> File("raw.xlsx"):
    return b"PK"
rows -> File("xlsx.csv")
`,
  },
  secrets: {
    "main.lm": `import os
# was ${KEY} #! warning: a key
m = Model("${KEY}")  #! error: known provider #! warning: a key
headers = {"Authorization": "Bearer ${TOKEN}"}  #! warning: a key
os.environ["DB_PASSWORD"] = "${PASSWORDS[0]}"  #! warning: a password
web.type_text("#password", "${PASSWORDS[1]}")  #! warning: a password
web.fill_form({"Password": "${PASSWORDS[2]}"})  #! warning: a password
http.get("https://bob:${PASSWORDS[3]}@example.com/")  #! warning: a password
http.get("https://example.com/?key=${TOKEN}")  #! warning: a key
user, password = "ana", "${PASSWORDS[0]}"  #! warning: a password
os.getenv("PASSWORD", "${PASSWORDS[0]}")  #! warning: a password
box = web.get_element("Password")
box.type_text("${PASSWORDS[0]}")  #! warning: a password
web.type_text("#password", os.environ["SITE_PASSWORD"])
token, password, api_key = "(", "", None
fields = {"password": "#password", "token": "next-page-of-results-2", "api_key": "sk-your-key-goes-here-123"}
`,
    "broken.lm": `key = "${KEY}  #! error: string #! warning: a key\n`,
    "note.hu": `Use ${KEY} #! warning: a key\n`,
  },
};

let folder: Project;
let output: string;

beforeAll(async () => {
  folder = new Project({});
  for (const [name, files] of Object.entries(CASES))
    for (const [file, text] of Object.entries(files)) folder.write({ [`${name}/${file}`]: text });
  ({ stdout: output } = await folder.run(["check", "--json"]));
});
afterAll(() => folder.remove());

test.for(Object.entries(CASES))("%s", ([name, files]) => {
  const wanted = Object.entries(files).flatMap(([file, text]) =>
    `${text}`
      .split("\n")
      .flatMap((line, index) =>
        Array.from(line.matchAll(/#! (\w+): (.*?)(?= #!|$)/g), ([, severity, part]) => [
          `${name}/${file}:${index + 1}: ${severity}`,
          expect.stringContaining(part),
        ]),
      ),
  );
  const found = JSON.parse(output)
    .findings.filter(({ file }) => file.startsWith(`${name}/`))
    .map((it) => [`${it.file}:${it.line}: ${it.severity}`, `${it.message} ${it.hint}`]);
  const byPlace = (a, b) => a[0].localeCompare(b[0]);
  expect(found.sort(byPlace)).toEqual(wanted.sort(byPlace));
});

test("no secret is repeated", () => {
  expect([KEY, TOKEN, ...PASSWORDS].filter((secret) => output.includes(secret))).toEqual([]);
});
