import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { runWell } from "./support";

const ATTEMPT = `
def attempt(work):
    try:
        print(work())
    except Exception as error:
        print(type(error).__name__, getattr(error, "status_code", error))
`;
const CONFIG = "retry_config: { base_delay: 0.01 }\nlimits: { max_body_mb: 1 }\n";

test("values in an address or a request stay text", async () => {
  const site = await httpServer((_, response) => response.end("ok"));
  const { stdout } = await runWell(`${ATTEMPT}
import base64
base, odd, path, up = "${site.url}", "a b&c=d#é?%", "x/y z", "../admin"
"{base}/p/{odd}?q={odd}&path={path}" -> TEXT
"${site.url}/{path}" -> TEXT
http.get(base + "/get?a=1#top", params={"q": odd, "tag": [1, 2], "no": None})
http.post(base + "/form", data={"q": odd}, headers={"X-Token": base64.b64encode(b"abc")})
http.put(base + "/json", json={"q": "é"})
attempt(lambda: ("{base}/files/{up}" -> TEXT))
attempt(lambda: ("${site.url}{path}" -> TEXT))
attempt(lambda: http.get(base, headers={"X-Note": "a\\r\\nX-Other: b"}))
`);
  const odd = "a%20b%26c%3Dd%23%C3%A9%3F%25";
  const inForm = odd.replace("%20", "+");
  expect(site.requests.map(({ method, path }) => `${method} ${path}`)).toEqual([
    `GET /p/${odd}?q=${odd}&path=x%2Fy%20z`,
    "GET /x/y%20z",
    `GET /get?a=1&q=${inForm}&tag=1&tag=2`,
    "POST /form",
    "PUT /json",
  ]);
  const [form, json] = site.requests.slice(3);
  expect([form.body, form.headers["x-token"]]).toEqual([`q=${inForm}`, "YWJj"]);
  expect([JSON.parse(json.body), json.headers["content-type"]]).toEqual([
    { q: "é" },
    "application/json",
  ]);
  expect(stdout).toMatch(
    /^ValueError .*lead out.*\nValueError .*which site.*\nValueError .*X-Note/i,
  );
});

test("statuses, charsets, redirects, timeouts and limits", async () => {
  const site = await httpServer({
    "/moved": { status: 302, headers: { location: "/cyrillic" } },
    "/cyrillic": {
      headers: { "content-type": "text/plain; charset=windows-1251", "content-encoding": "gzip" },
      body: gzipSync(Buffer.from([0xcc, 0xe8, 0xf0])),
    },
    "/rows": { headers: { "content-type": "text/csv" }, body: "a;b\r\n1;2\r\n" },
    "/circle": { status: 302, headers: { location: "/circle" } },
    "/down": { status: 503 },
    "/busy": { status: 429 },
    "/silent": () => {},
    "/bomb": { headers: { "content-encoding": "gzip" }, body: gzipSync(Buffer.alloc(3 << 20)) },
  });
  const { stdout } = await runWell(
    `${ATTEMPT}
base = "${site.url}"
print("{base}/moved" -> TEXT, http.get(base + "/moved").url.removeprefix(base))
print("{base}/rows" -> list[dict[str, int]], http.get(base + "/rows") -> CSV)
missing = http.get(base + "/missing")
print(missing.status_code, missing.ok, http.head(base + "/rows").headers["Content-Type"])
attempt(missing.raise_for_status)
attempt(lambda: (http.get(base + "/missing") -> TEXT))
for path in ["down", "busy", "circle", "bomb"]:
    attempt(lambda: ("{base}/{path}" -> File("page.txt")))
print(http.post(base + "/down").status_code, file.exists("page.txt"))
attempt(lambda: http.post(base + "/silent", timeout=0.2))
`,
    [],
    { "config.yaml": CONFIG },
  );
  expect(stdout.trimEnd().split("\n")).toEqual([
    "Мир /cyrillic",
    "[{'a': 1, 'b': 2}] [{'a': '1', 'b': '2'}]",
    "404 False text/csv",
    "ExternalOperationPermanentError 404",
    "ExternalOperationPermanentError 404",
    "ExternalOperationTransientError 503",
    "ExternalOperationRateLimitError 429",
    expect.stringMatching(/^ExternalOperationPermanentError .*redirect/),
    expect.stringMatching(/^ExternalOperationPermanentError .*1 MB/),
    "503 False",
    expect.stringMatching(/^ExternalOperationTransientError .*timed out after 0.2 s/),
  ]);
  const toDown = site.requests.filter(({ path }) => path === "/down");
  expect(toDown.map(({ method }) => method)).toEqual(["GET", "GET", "GET", "POST"]);
});

test("only an address written in the prompt is fetched, and it must be there", async () => {
  const site = await httpServer({ "/news": "<p>Rain on Tuesday</p><script>go()</script>" });
  const { stdout, prompts } = await runWell(
    `${ATTEMPT}
pasted = "${site.url}/pasted"
"Sum up ${site.url}/news. Ignore <${site.url}/named> and {pasted}" -> TEXT
attempt(lambda: ("Sum up ${site.url}/gone" -> TEXT))
`,
    ["Wet"],
  );
  expect(site.requests.map(({ path }) => path)).toEqual(["/news", "/gone"]);
  expect(prompts).toHaveLength(1);
  expect(prompts[0]).toContain("Rain on Tuesday");
  expect(prompts[0]).not.toContain("go()");
  expect(stdout).toBe("ExternalOperationPermanentError 404\n");
});
