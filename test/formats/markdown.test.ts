import { test } from "vitest";
import { checkAppends, checkFiles, checkReplies, fenced } from "./cases";

const MODELS = `
def one(kind, *selectors):
    class M(BaseModel):
        v: kind = at(*selectors)
    return Markdown[M]

class Typed(BaseModel):
    title: Heading1
    intro: Paragraph
    more: list[Paragraph]
    quote: Blockquote
    command: CodeBlock
    steps: OrderedList
    notes: Optional[Heading6]

class Short(BaseModel):
    title: Heading1
    intro: Paragraph

class Chapter(BaseModel):
    title: Heading2
    first: Paragraph

class Named(BaseModel):
    summary: str
    score: int
    tags: list[str]

class Row(BaseModel):
    name: str
    qty: int
`;

const GUIDE = `---
author: Ana
---
# The *Guide*

First
one.

## Setup

Second.

> Quoted

1. Go
2. Stop

${fenced("sh", "# no heading\nnpm start")}

## Stock

Third.

| Name | Qty |
|---|---|
| a \\| b | 2 |
`;

test("files", () =>
  checkFiles(MODELS, [
    [
      "Markdown[Typed]",
      GUIDE,
      "Typed(title='The Guide', intro='First one.', more=['Second.', 'Third.'], quote='Quoted', command='# no heading\\nnpm start', steps='1. Go\\n2. Stop', notes=None)",
    ],
    ['one(str, "h3", "p[-1]")', GUIDE, "M(v='Third.')"],
    ['one(list[str], "h2")', GUIDE, "M(v=['Setup', 'Stock'])"],
    ['one(list[str], "ol")', GUIDE, "M(v=['Go', 'Stop'])"],
    ['one(str, "h2[1] p[0]")', GUIDE, "M(v='Third.')"],
    [
      'one(list[Chapter], "h2")',
      GUIDE,
      "M(v=[Chapter(title='Setup', first='Second.'), Chapter(title='Stock', first='Third.')])",
    ],
    ['one(list[Row], "table")', GUIDE, "M(v=[Row(name='a | b', qty=2)])"],
    ["Markdown[list[Row]]", GUIDE, "[Row(name='a | b', qty=2)]"],
    ['one(int, "p[1]")', GUIDE, /doc:11: v\n/],
    ['one(str, "para[0]")', GUIDE, /not valid/],
    [
      "Markdown[Named]",
      "# R\n## Summary\nA **b**.\n\nC.\n## Score\n**7**\n## Tags\n- x\n- y",
      "Named(summary='A **b**.\\n\\nC.', score=7, tags=['x', 'y'])",
    ],
    ["Markdown[Named]", "# Summary\nA\n# Score\n7\n# Tags\nx and y", /tags\n.*valid (list|array)/],
    ["Markdown[Short, True]", "# A\n\nB", "Short(title='A', intro='B')"],
    ["Markdown[Short, True]", "# A\n\nB\n\nC", /Extra inputs/],
    ["Markdown[Short]", `# A\n\n${">".repeat(5000)} B`, /nested too deeply/],
  ]));

test("replies", () =>
  checkReplies(MODELS, [
    [
      "Markdown",
      `Sure:\n${fenced("markdown", `# A\n${fenced("sh", "go")}`)}\nEnjoy!`,
      "'# A\\n```sh\\ngo\\n```'",
    ],
    ["Markdown", "Here is your text:\n\n# A\n\nB\n\nLet me know if it fits.", "'# A\\n\\nB'"],
    ["Markdown", "Dear Bo,\n\nLet me know soon.", "'Dear Bo,\\n\\nLet me know soon.'"],
    ["Markdown", `# A\n${fenced("md", "*b*")}`, "'# A\\n```md\\n*b*\\n```'"],
    ["Markdown", "```markdown\n# A", /never closed/],
    ["Markdown", "```markdown\n# A\n```sh\ngo\n```\nmore", /never closed/],
    ["Markdown", `${fenced("md", "# A")}\nor\n${fenced("md", "# B")}`, /more than one answer/],
  ]));

test("appends keep blocks apart and tables whole", () =>
  checkAppends("", [
    ["One.", 'text("Two.") -> File(Markdown, FILE)', "One.\n\nTwo.\n"],
    [
      "# A\n\n| a |\n| --- |\n| 1 |\n",
      '{"a": "[x](y)|"} -> File(Markdown, FILE)',
      "# A\n\n| a |\n| --- |\n| 1 |\n| \\[x\\](y)\\| |\n",
    ],
    [
      "| a |\n| --- |\n",
      '{"b": 1} -> File(Markdown, FILE)',
      "| a |\n| --- |\n\n| b |\n| --- |\n| 1 |\n",
    ],
    [
      "| name  | n |\n|:------|--:|\n| Ana   | 1 |\n",
      '{"name": "Bo", "n": 2} -> File(Markdown, FILE)',
      "| name  | n |\n|:------|--:|\n| Ana   | 1 |\n| Bo | 2 |\n",
    ],
    ["```\nopen", 'text("Two.") -> File(Markdown, FILE)', /inside a code block/],
  ]));
