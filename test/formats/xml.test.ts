import { expect, test } from "vitest";
import { runWell } from "../actions/support";
import { httpServer } from "../support/http-server";
import { checkAppends, checkFiles, checkReplies, fenced } from "./cases";

const MODELS = `
class Shop(BaseModel):
    zip: str
    tag: list[str]

class Tags(BaseModel):
    tags: list[str]

class Author(BaseModel):
    name: str

class Book(BaseModel):
    id: int
    name: Optional[str]
    author: Author

class Entry(BaseModel):
    title: str = at("//title")
    by: str = at("dc:creator")
    link: str
    thumb: Optional[str] = at("m:title", default=None)

class Feed(BaseModel):
    entries: list[Entry] = at("/feed/entry")
    count: int = at("count(//entry)")

class Price(BaseModel):
    price: float = at("//Envelope/Body/other:price")

class Row(BaseModel):
    n: float

class Self(BaseModel):
    n: int = at("//row/@n")

class Selves(BaseModel):
    rows: list[Self] = at("row")

class Part(BaseModel):
    name: str
    part: list["Part"] = []

class Bad(BaseModel):
    x: str = at("//a[")
`;

const FEED = `<feed xmlns="urn:a" xmlns:dc="urn:d" xmlns:m="urn:m"><title>Feed</title>
<entry><m:link>no</m:link><link>1</link><title>A</title><dc:creator>Ana</dc:creator><m:title>T</m:title></entry>
<entry><link>2</link><title>B</title><dc:creator>Bo</dc:creator></entry></feed>`;

test("files", () =>
  checkFiles(MODELS, [
    ["XML[Shop]", "<s><zip>00420</zip><tag>caf&#233;</tag></s>", "Shop(zip='00420', tag=['café'])"],
    [
      "XML[Shop]",
      "\n<?xml version='1.0'?><s><a><ZIP>\n  1\n</ZIP></a><tag><![CDATA[<b>]]></tag><tag/></s>",
      "Shop(zip='1', tag=['<b>', ''])",
    ],
    ["XML[Shop, True]", "<s><a><zip>1</zip></a><tag>x</tag></s>", /zip\n.*Field required/],
    ["XML[Shop, True]", "<s><zip>1</zip><tag>x</tag><more/></s>", /more\n.*Extra inputs/],
    ["XML[Shop]", "<s><zip>1</zip>\n<zip>2</zip><tag/></s>", /doc:2: zip\n.*2 of these/],
    ["XML[Tags]", "<s><tags><tag>a</tag><tag>b</tag></tags></s>", "Tags(tags=['a', 'b'])"],
    ["XML[Tags]", "<s><tags/></s>", "Tags(tags=[])"],
    [
      "XML[Book]",
      '<book id="1"><author><name>Ana</name></author></book>',
      "Book(id=1, name=None, author=Author(name='Ana'))",
    ],
    ["XML[Author]", "<name>Ana</name>", "Author(name='Ana')"],
    [
      "XML[Feed]",
      FEED,
      "Feed(entries=[Entry(title='A', by='Ana', link='1', thumb='T'), Entry(title='B', by='Bo', link='2', thumb=None)], count=2)",
    ],
    [
      "XML[Price]",
      '<s:Envelope xmlns:s="a"><s:Body><m:price xmlns:m="b">1.5</m:price></s:Body></s:Envelope>',
      "Price(price=1.5)",
    ],
    [
      "XML[list[Row]]",
      "<d><meta/><all><r><n>1,234</n></r><r><n>2,5</n></r></all></d>",
      "[Row(n=1.234), Row(n=2.5)]",
    ],
    ["XML[list[Row]]", "<d><r><n>1</n></r>\n<r><m>2</m></r></d>", /doc:2: 1\.n\n.*Field required/],
    ["XML[list[Row]]", "<d/>", "[]"],
    ["XML[Selves]", '<d><row n="1"/><row n="2"/></d>', "Selves(rows=[Self(n=1), Self(n=2)])"],
    [
      "XML[Part]",
      "<part><name>a</name><part><name>b</name></part></part>",
      "Part(name='a', part=[Part(name='b', part=[])])",
    ],
    [
      "XML[dict]",
      '<d id="1"><a>x</a><a>y</a><b><c>z</c></b></d>',
      "{'id': '1', 'a': ['x', 'y'], 'b': {'c': 'z'}}",
    ],
    [
      "XML[Author]",
      '<!DOCTYPE a [<!ENTITY x "A&amp;"><!ENTITY y "&x;B">]><a><name>&y;</name></a>',
      "Author(name='A&B')",
    ],
    ["XML", '<!DOCTYPE a [<!ENTITY x "&x;">]><a>&x;</a>', /refers to itself/],
    ["XML", "<a>\n<b></a>", /doc:2\n.*Invalid XML/],
    ["XML", "<a>R&D</a>", /Invalid XML/],
    ["XML[Bad]", "<a/>", /selector '\/\/a\[' of Bad.x is not valid/],
  ]));

test("external entities and document types are never fetched", async () => {
  let requests = 0;
  const { url } = await httpServer((_, response) => {
    requests++;
    response.end("secret");
  });
  await checkFiles(MODELS, [
    ["XML", `<!DOCTYPE a [<!ENTITY x SYSTEM "${url}/x">]><a>&x;</a>`, /never read/],
    ["XML", '<!DOCTYPE a [<!ENTITY x SYSTEM "main.lm">]><a>&x;</a>', /never read/],
    ["XML[Author]", `<!DOCTYPE a SYSTEM "${url}/a.dtd"><a><name>A</name></a>`, "Author(name='A')"],
  ]);
  expect(requests).toBe(0);
});

test("replies", () =>
  checkReplies(MODELS, [
    ["XML", "Here is the <a> element: <a>1</a> Enjoy!", "'<a>1</a>'"],
    [
      "XML",
      `Sure:\n${fenced("xml", '<?xml version="1.0"?>\n<a/>')}`,
      "'<?xml version=\"1.0\"?>\\n<a/>'",
    ],
    ["XML[Author]", "<a><name>R&D &eacute; 1 < 2 &amp;</name></a>", "Author(name='R&D é 1 < 2 &')"],
    ["XML[Tags]", "<a><tags><item>x</item></tags></a>", "Tags(tags=['x'])"],
    ["XML", "<a><b>1</b>", /<a> is never closed/],
    ["XML", "<a><b>1</b></c></a>", /Invalid XML/],
    ["XML", "<a>1</a></b>", /closes nothing/],
    ["XML", "<a>1</a> or <a>2</a>", /one XML root element/],
    ["XML", "<a>1</a>\n<a>1</a>", /one XML root element/],
    ["XML", "See <https://example.com>.", /one XML root element/],
  ]));

test("a document grows inside its root", () =>
  checkAppends(MODELS, [
    ["<log>\n</log>\n", 'text("<e>1</e>") -> File(XML, FILE)', "<log>\n<e>1</e>\n</log>\n"],
    [
      "<log/><!-- </log> -->",
      'text("<e/>") -> File(XML, FILE)',
      "<log>\n<e/>\n</log><!-- </log> -->",
    ],
    [
      "<log><e/></log><!-- </log> -->",
      'text("<log><e>2</e></log>") -> File(XML, FILE)',
      "<log><e/>\n<e>2</e>\n</log><!-- </log> -->",
    ],
    [
      "<all>\n</all>",
      '[{"name": "<&>"}] -> File(XML[list[Author]], FILE)',
      "<all>\n  <author>\n    <name>&lt;&amp;&gt;</name>\n  </author>\n</all>",
    ],
    [
      "<author><name>A</name></author>",
      '{"name": "B"} -> File(XML[Author], FILE)',
      /changing its meaning/,
    ],
    ["<log>", 'text("<e/>") -> File(XML, FILE)', /Invalid XML/],
    ["<log/>", '["\\0"] -> File(XML, FILE)', /cannot hold the character/],
  ]));

test("the declaration names the file's real encoding", async () => {
  const reply = '<?xml version="1.0" encoding="UTF-16"?><a>é</a>';
  const script = '"Go" -> File(XML, "a.xml")\n"Go" -> File(XML, "b.xml", encoding="latin-1")';
  const { folder } = await runWell(script, [reply, "<a/>"]);
  expect(folder.read("a.xml")).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a>é</a>');
  expect(folder.read("b.xml")).toContain('encoding="ISO-8859-1"');
});
