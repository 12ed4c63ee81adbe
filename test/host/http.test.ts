import { once } from "node:events";
import net, { type AddressInfo } from "node:net";
import zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { shownAddress } from "../../src/common/address";
import { DEFAULTS } from "../../src/host/config/defaults";
import { connectionFailure } from "../../src/host/http/connection-failure";
import { backoff, secondsToWait } from "../../src/host/http/retry";
import type { HttpRequest } from "../../src/protocol/http";
import { httpServer, type Page } from "../support/http-server";
import { QUICK_RETRIES, testHost } from "./support";

function client(config = "", env = {}) {
  const host = testHost({ "config.yaml": QUICK_RETRIES + config }, env);
  return {
    ...host,
    async send(url: string, rest: Partial<HttpRequest> = {}) {
      const response = await host.answer("http.request", { method: "GET", url, ...rest });
      return { ...response, text: Buffer.from(response.body).toString() };
    },
    fail: (url: string, rest: Partial<HttpRequest> = {}) =>
      host.failure("http.request", { method: "GET", url, ...rest }),
  };
}

const to = (location: string, status = 302, headers = {}): Page => ({
  status,
  headers: { location, ...headers },
});

test("any status is a response, and the user agent comes from the settings", async () => {
  const site = await httpServer({
    "/": { status: 418, headers: { "X-A": ["1", "2"] }, body: "é" },
  });
  const response = await client("web_config: {http_options: {user_agent: Mine}}").send(site.url);
  expect(response).toMatchObject({ status: 418, statusText: "I'm a Teapot", text: "é" });
  expect(response.headers.filter(([name]) => name === "x-a").map(([, v]) => v)).toEqual(["1", "2"]);
  expect(site.requests[0].headers["user-agent"]).toBe("Mine");
});

describe("redirects", () => {
  test.each([
    [301, "POST", "GET"],
    [302, "POST", "GET"],
    [302, "PUT", "PUT"],
    [303, "PUT", "GET"],
    [307, "POST", "POST"],
    [308, "PATCH", "PATCH"],
  ] as const)("%i turns %s into %s", async (status, method, next) => {
    const site = await httpServer({ "/a": to("b", status), "/b": "done" });
    const headers: [string, string][] = [["Content-Type", "text/plain"]];
    const response = await client().send(`${site.url}/a`, {
      method,
      headers,
      body: Buffer.from("x"),
    });
    expect(response.url).toBe(`${site.url}/b`);
    expect(site.requests[1]).toMatchObject({ method: next, body: next === "GET" ? "" : "x" });
    expect("content-type" in site.requests[1].headers).toBe(next !== "GET");
  });

  test("cookies last for their chain, and no longer", async () => {
    const cookies = ["sid=new", "other=1; Path=/elsewhere", "gone=1; Max-Age=0"];
    const site = await httpServer({ "/a": to("/b", 302, { "set-cookie": cookies }), "/b": "" });
    const { send } = client();
    await send(`${site.url}/a`, { headers: [["Cookie", "sid=old; mine=1"]] });
    await send(`${site.url}/b`);
    const sent = site.requests.map(({ headers }) => headers.cookie);
    expect(sent).toEqual(["sid=old; mine=1", "mine=1; sid=new", undefined]);
  });

  test("the browser's cookies are asked for at each address", async () => {
    const site = await httpServer({ "/a": to("/b"), "/b": "" });
    const { send, host } = client();
    await send(`${site.url}/b`, { withBrowserCookies: true });
    host.run.hasStarted = () => true;
    host.run.request = async (_, { url }: any) => `at=${new URL(url).pathname}` as any;
    await send(`${site.url}/a`, { withBrowserCookies: true });
    await send(`${site.url}/b`);
    const sent = site.requests.map(({ headers }) => headers.cookie);
    expect(sent).toEqual([undefined, "at=/a", "at=/b", undefined]);
  });

  test("credentials stay with their origin", async () => {
    const other = await httpServer({ "/": "" });
    const site = await httpServer({ "/a": to("/b"), "/b": to(other.url) });
    const headers = Object.entries({
      "X-Shop": "private",
      Cookie: "a=private",
      Accept: "text/csv",
    });
    await client().send(`${site.url.replace("//", "//ana:p%40ss@")}/a`, { headers });
    const authorization = `Basic ${btoa("ana:p@ss")}`;
    expect(site.requests[1].headers).toMatchObject({ authorization, "x-shop": "private" });
    expect(other.requests[0].headers.accept).toBe("text/csv");
    expect(JSON.stringify(other.requests[0].headers)).not.toMatch(/private|Basic/);
  });

  test("a Location in raw UTF-8 is encoded once", async () => {
    const site = await httpServer({ "/": to(Buffer.from("/é").toString("latin1")) });
    await client().send(site.url);
    expect(decodeURI(site.requests[1].path)).toBe("/é");
  });

  test("a loop, or another scheme, is an error", async () => {
    const site = await httpServer({ "/loop": to("/loop"), "/file": to("file:///notes.txt") });
    expect(await client().fail(`${site.url}/loop`)).toMatch(/PermanentError.*more than 20 times/);
    expect(await client().fail(`${site.url}/file`)).toMatch(/not an http or https address/);
  });
});

describe("bodies", () => {
  const packed = (encoding: string, body: Uint8Array) =>
    httpServer({ "/": { headers: { "content-encoding": encoding }, body } });
  const SMALL = "limits: {max_body_mb: 0.01}";

  test.each([
    ["gzip", zlib.gzipSync("hello")],
    ["deflate", zlib.deflateSync("hello")],
    ["deflate", zlib.deflateRawSync("hello")],
    ["gzip, BR", zlib.brotliCompressSync(zlib.gzipSync("hello"))],
    ["UTF-8", Buffer.from("hello")],
  ])("%s is unpacked", async (encoding, body) => {
    expect((await client().send((await packed(encoding, body)).url)).text).toBe("hello");
  });

  test("a cut-off archive is never half an answer", async () => {
    const site = await packed("gzip", zlib.gzipSync("hello there").subarray(0, 18));
    expect(await client().fail(site.url)).toMatch(/could not be unpacked/);
  });

  test("the limit holds when declared, while streaming and after unpacking", async () => {
    const site = await httpServer({
      "/declared": (_, response) => response.writeHead(200, { "content-length": 1e9 }).write("x"),
      "/endless": (_, response) => response.write(Buffer.alloc(20_000)),
    });
    const bomb = await packed("gzip", zlib.gzipSync(Buffer.alloc(1e6)));
    for (const url of [`${site.url}/declared`, `${site.url}/endless`, bomb.url]) {
      expect(await client(SMALL).fail(url)).toMatch(/limit of 0.01 MB\n.*max_body_mb/);
    }
  });

  test("HEAD may describe a body past the limit", async () => {
    const site = await httpServer({ "/": { headers: { "content-length": 1e9 } } });
    const response = await client(SMALL).send(site.url, { method: "HEAD" });
    expect(response).toMatchObject({ status: 200, text: "" });
  });
});

describe("retries", () => {
  test("a GET outlasts a broken body and a 503", async () => {
    const site = await httpServer((_, response) => {
      if (site.requests.length > 1) {
        return response.writeHead(site.requests.length === 2 ? 503 : 200).end("whole");
      }
      return response.writeHead(200, { "content-length": 9 }).write("ha", () => response.destroy());
    });
    const { send, notes } = client();
    expect(await send(site.url)).toMatchObject({ status: 200, text: "whole" });
    expect(notes.join("")).toMatch(/connection broke.*\n.*answered 503; trying again/);
  });

  test.each([
    ["GET", 408, 3],
    ["GET", 429, 3],
    ["GET", 404, 1],
    ["POST", 503, 1],
    ["DELETE", 503, 1],
  ] as const)("%s answered %i is sent %i times", async (method, status, count) => {
    const site = await httpServer({ "/": { status } });
    expect((await client().send(site.url, { method })).status).toBe(status);
    expect(site.requests).toHaveLength(count);
  });

  test("a broken POST is not sent again, and says that it may have happened", async () => {
    const site = await httpServer((_, response) => response.destroy());
    expect(await client().fail(site.url, { method: "POST" })).toMatch(
      /whether the POST took effect/,
    );
    expect(site.requests).toHaveLength(1);
  });

  test("a Retry-After past the total allowed ends the attempts", async () => {
    const site = await httpServer({ "/": { status: 429, headers: { "retry-after": "3600" } } });
    const { send, notes } = client();
    expect((await send(site.url)).status).toBe(429);
    expect(site.requests).toHaveLength(1);
    expect(notes.join()).toContain("waiting 3600 s would pass");
  });

  test("delays grow, vary and stop at max_delay", () => {
    expect([1, 2, 3, 9].map((count) => backoff(DEFAULTS.retry, count, 0))).toEqual([1, 2, 4, 60]);
    expect(backoff(DEFAULTS.retry, 3, 1)).toBe(3);
    const headers = ["2", "Thu, 01 Jan 1970 00:00:05 GMT", "-1", "soon", undefined];
    expect(headers.map((header) => secondsToWait(header, 0))).toEqual([2, 5, 0, 0, 0]);
  });
});

describe("failures", () => {
  test("a timeout covers the body, and is not retried", async () => {
    const site = await httpServer((_, response) => response.write("slow"));
    const { fail, notes } = client();
    expect(await fail(site.url, { timeoutSeconds: 0.1 })).toMatch(/timed out after 0.1 s/);
    expect(notes).toEqual([]);
  });

  test("a handshake that never ends times out, and its socket goes with the run", async () => {
    const silent = net.createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void silent.close());
    await once(silent, "listening");
    const connection = once(silent, "connection");
    const { fail, host } = client();
    const url = `https://127.0.0.1:${(silent.address() as AddressInfo).port}`;
    expect(await fail(url, { timeoutSeconds: 0.1 })).toMatch(/timed out/);
    const [socket] = await connection;
    await Promise.all([once(socket.resume(), "close"), host.close()]);
  });

  test("an enormous timeout does not fire at once", async () => {
    const site = await httpServer((_, response) => setTimeout(() => response.end("late"), 20));
    expect((await client().send(site.url, { timeoutSeconds: Infinity })).text).toBe("late");
  });

  test("an abort closes the connection", async () => {
    const controller = new AbortController();
    const closed = vi.fn();
    const site = await httpServer((_, response) => {
      response.on("close", closed);
      controller.abort();
    });
    const payload = { method: "GET", url: site.url };
    expect((await client().serve("http.request", payload, controller.signal)).ok).toBe(false);
    await vi.waitFor(() => expect(closed).toHaveBeenCalledOnce(), 10_000);
  });

  test("the cause is named, and the secrets in the address are not", async () => {
    const site = await httpServer({});
    expect(await client().fail(site.url.replace("http", "https"))).toMatch(/Permanent.*\(TLS\)/);
    await site.close();
    const { fail, notes } = client();
    const failure = await fail(`http://ana:private@127.0.0.1:${site.port}/?q=tea&api_key=private`);
    expect(failure).toContain(`${site.url}/?q=tea&api_key=*** failed: the connection was refused`);
    expect(failure + notes).not.toContain("private");
  });

  test.each([
    ["ENOTFOUND", /no server has that name \(DNS\)/],
    ["DEPTH_ZERO_SELF_SIGNED_CERT", /certificate is not from an authority/],
    ["CERT_HAS_EXPIRED", /out of date/],
  ])("%s is put in plain words", (code, words) => {
    const thrown = new TypeError("fetch failed", { cause: Object.assign(new Error(), { code }) });
    const failure = connectionFailure(thrown, new URL("http://127.0.0.1"), client().host.run);
    expect(failure.message).toMatch(words);
  });

  test("no header can carry another", async () => {
    const site = await httpServer({});
    for (const header of Object.entries({ A: "private\r\nB: 2", "A: private\r\nB": "2" })) {
      const failure = await client().fail(site.url, { headers: [header] });
      expect(failure).toMatch(/^ValueError.*line break/);
      expect(failure).not.toContain("private");
    }
    expect(site.requests).toEqual([]);
  });

  test("only http and https are fetched", async () => {
    expect(await client().fail("file:///notes.txt")).toMatch(/^ValueError.*not a web address/);
  });

  test("no password is shown, whatever it holds", () => {
    fc.assert(
      fc.property(fc.string(), (password) => {
        const shown = shownAddress(`http://ana:x${password}x@127.0.0.1/a?token=1#b`);
        // A password with both @ and a delimiter makes a valid address on another host.
        fc.pre(!password.includes("@"));
        expect(shown).toBe("http://127.0.0.1/a?token=***");
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("proxies", () => {
  test("HTTP_PROXY carries the request, unless NO_PROXY names the host", async () => {
    const site = await httpServer({ "/a": "direct" });
    const proxy = await httpServer((_, response) => response.end("proxied"));
    const env = { http_proxy: `ana:word@127.0.0.1:${proxy.port}` };
    expect((await client("", env).send(`${site.url}/a`)).text).toBe("proxied");
    expect(proxy.requests[0].path).toBe(`${site.url}/a`);
    expect(proxy.requests[0].headers["proxy-authorization"]).toBe(`Basic ${btoa("ana:word")}`);
    const bypass = client("", { ...env, NO_PROXY: "127.0.0.1" });
    expect((await bypass.send(`${site.url}/a`)).text).toBe("direct");
  });

  test("HTTPS_PROXY is asked for a tunnel, and its refusal is explained", async () => {
    const site = await httpServer({});
    const proxy = await httpServer({});
    const targets: unknown[] = [];
    proxy.server.on("connect", ({ url }, socket) => {
      targets.push(url);
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    });
    const { fail } = client("", { HTTPS_PROXY: proxy.url });
    expect(await fail(`https://127.0.0.1:${site.port}`)).toMatch(/the proxy refused/);
    expect(targets).toEqual([`127.0.0.1:${site.port}`]);
  });
});
