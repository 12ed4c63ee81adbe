import { test } from "vitest";
import { checkAppends, checkFiles, checkReplies, fenced } from "./cases";

const MODELS = `
def one(kind, *selectors):
    class M(BaseModel):
        v: kind = at(*selectors)
    return HTML[M]

class Page(BaseModel):
    title: str
    h1: str

class Head(BaseModel):
    title: str

class Body(BaseModel):
    h1: str

class Whole(BaseModel):
    head: Head
    body: Body

class Link(BaseModel):
    href: str
    text: str = at(".")

class Card(BaseModel):
    name: str = at("//h2")
    price: float = at(".price")

class Row(BaseModel):
    name: str
    unit_price: float

class Pet(BaseModel):
    name: str
`;

const PAGE = "<html><head><title>T</title></head><body><h1>H</h1></body></html>";
const card = (name: string, price: string) => `<div class="card"><h2>${name}</h2>${price}</div>`;
const CARDS = card("A", '<i class="price">$1</i>') + card("B", '<i class="price">$2</i>');
const TWO_CARDS = "[Card(name='A', price=1.0), Card(name='B', price=2.0)]";

test("files", () =>
  checkFiles(MODELS, [
    [
      "HTML[Page]",
      "<title>T</title><div><h1> A\n b </h1><h1>2</h1></div>",
      "Page(title='T', h1='A b')",
    ],
    ["HTML[Whole, True]", PAGE, "Whole(head=Head(title='T'), body=Body(h1='H'))"],
    ["HTML[Body, True]", PAGE, "Body(h1='H')"],
    ["HTML[Page, True]", "<title>T</title><h1>H</h1>", "Page(title='T', h1='H')"],
    ["HTML[Body, True]", "<div><h1>H</h1></div>", /h1\n.*Field required/],
    ["HTML[Body, True]", "<h1>H</h1><p>x</p>", /p\n.*Extra inputs/],
    ['one(str, "ul")', "<ul><li>12</li><li>5</li><script>go()</script></ul>", "M(v='12 5')"],
    ['one(list[int], "ul")', "<ul><li>12<li>5</ul>", "M(v=[12, 5])"],
    ['one(str, ".gone", "meta[name=a]", "p")', '<meta name="a" content="x"><p>y</p>', "M(v='x')"],
    ['one(str, "a/@href", "//a/@href")', '<a href="/x?a=1&amp;b">y</a>', "M(v='/x?a=1&b')"],
    [
      "one(str, \"//dt[.='B']/following-sibling::dd[1]\")",
      "<dl><dt>A<dd>1<dt>B<dd>2</dl>",
      "M(v='2')",
    ],
    ['one(str, "p:contains(two)")', "<p>one</p><p>two</p>", "M(v='two')"],
    ['one(str, "pre")', "<pre>a\n  b</pre>", "M(v='a\\n  b')"],
    [
      'one(date, "time")',
      '<time datetime="2026-03-05">today</time>',
      "M(v=datetime.date(2026, 3, 5))",
    ],
    ['one(float, "p")', "<p>19<sup>99</sup></p>", /valid number/],
    ['one(float, "p")', "<p><del>20</del><ins>15</ins></p>", /valid number/],
    ['one(int, "b")', "<p>\n\n<b>lots</b></p>", /doc:3: v\n/],
    ['one(list[str], ".x")', "<p>y</p>", /nothing matches '.x'/],
    ['one(str, "a::attr(href)")', "<a>y</a>", /not valid.*XPath/],
    [
      'one(list[Link], "a")',
      '<a href="1">x</a><a href="2">y</a>',
      "M(v=[Link(href='1', text='x'), Link(href='2', text='y')])",
    ],
    ['one(list[Card], ".card")', `<h2>Shop</h2>${CARDS}`, `M(v=${TWO_CARDS})`],
    [
      'one(list[list[int]], "table")',
      "<table><tr><td>1<td>2<tr><td>3<td>4</table>",
      "M(v=[[1, 2], [3, 4]])",
    ],
    ["HTML[list[Card]]", `<main>${CARDS}</main>`, TWO_CARDS],
    [
      "HTML[list[Card]]",
      `${CARDS}<div class="card"><i class="price">$3</i></div>`,
      /2\.name\n.*Field required/,
    ],
    ["HTML[list[Card]]", "<p>Nothing</p>", /Field required/],
    [
      "HTML[list[Row]]",
      '<table><tr><th>Name<th>Unit price<tr><td rowspan="2">A<td>1,234<tr><td>2.5</table>',
      "[Row(name='A', unit_price=1234.0), Row(name='A', unit_price=2.5)]",
    ],
    ["HTML", "Use the <b> tag when a < b.", /no HTML elements/],
  ]));

test("replies", () =>
  checkReplies(MODELS, [
    [
      "HTML",
      "Here is the <form> you wanted:\n<form><input></form>\nEnjoy!",
      "'<form><input></form>'",
    ],
    ["HTML", `Sure! <!DOCTYPE html>${PAGE} Done.`, `'<!DOCTYPE html>${PAGE}'`],
    ["HTML", "<ul><li>a<li>b</ul>\n<p>c</p>", "'<ul><li>a<li>b</ul>\\n<p>c</p>'"],
    [
      "HTML",
      "<div><script>if (a<b) x('</div>')</script></div>",
      "\"<div><script>if (a<b) x('</div>')</script></div>\"",
    ],
    ["HTML", "<pre>\n```\nx\n```\n</pre>", "'<pre>\\n```\\nx\\n```\\n</pre>'"],
    ["HTML", "Sorry, I <b>cannot</b> do that.", /sentence with tags/],
    ["HTML", "Try the <div> tag.", /no HTML elements/],
    ["HTML", "<answer>no</answer>", /no HTML elements/],
    ["HTML", "<html><body><p>a</p>", /<html> is never closed/],
    ["HTML", "<h1>a</h1><p cla", /inside a tag/],
    ["HTML", "<p>a</p>\nOr, shorter:\n<p>b</p>", /more than one answer/],
    ["HTML", `${fenced("html", "<p>a</p>")}\n${fenced("css", "p {}")}`, /Put the CSS/],
    ["HTML[Pet]", "<name>A</name><name>B</name>", /2 of these/],
    ["HTML[Body, True]", "Here: <h1>H</h1>", /document alone/],
  ]));

test("a page grows inside its body", () =>
  checkAppends("", [
    [
      "<html><body>\n</BODY></html>",
      'text("<p>a</p>") -> File(HTML, FILE)',
      "<html><body>\n<p>a</p>\n</BODY></html>",
    ],
    ["<body></body>", `text("${PAGE}") -> File(HTML, FILE)`, "<body>\n<h1>H</h1>\n</body>"],
    [
      "<p>a</p>",
      '["<script>"] -> File(HTML, FILE)',
      "<p>a</p>\n<ul>\n  <li>&lt;script&gt;</li>\n</ul>\n",
    ],
    [
      "<p>a</p>",
      'text("<head><style>p {}</style></head><body></body>") -> File(HTML, FILE)',
      /cannot be appended/,
    ],
  ]));
