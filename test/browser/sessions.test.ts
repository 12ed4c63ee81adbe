import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { SessionStore } from "../../src/host/browser/sessions/store";
import { httpServer } from "../support/http-server";
import { type Project, project } from "../support/project";
import { loginSite, PASSWORD } from "./login-site";
import { browserProject, lines, script } from "./support";

const SHOP_FILE = ".lamia_sessions/shop-690848f6824a.json";
const SHORT_TIMEOUT = "web_config: { browser_options: { timeout: 2 } }";
const NO_EXPIRY = "web_config: { session_persistence: { session_timeout: 1000000 } }";
const SIGN_IN = `
def sign_in(user, password="${PASSWORD}"):
    web.navigate(SITE + "/login")
    web.type_text("[name=user]", user)
    web.type_text("[name=password]", password)
    web.click("button")

def heading(path):
    web.navigate(SITE + path)
    return web.get_text("h1:not(:empty)")
`;

function savedFiles(work: Project) {
  const folder = work.path(".lamia_sessions");
  return fs.existsSync(folder) ? fs.readdirSync(folder).filter((n) => n.endsWith(".json")) : [];
}

function fixture(site: string) {
  const text = fs.readFileSync(path.join(import.meta.dirname, "fixtures/session-v1.json"), "utf8");
  return text.replaceAll("http://127.0.0.1:8000", site);
}

test("a login is saved whole and in private, skipped while good, and renewed when not", async () => {
  const site = await loginSite();
  const work = browserProject(
    site.url,
    `${SIGN_IN}
with session("shop", SITE + "/home"):
    def defined_inside():
        return web.get_text("h1")
    sign_in("ada")
print(defined_inside(), heading("/app"))
`,
  );
  expect(await work.run()).toMatchObject({ stdout: "Hello ada found ,,\n", stderr: "" });
  expect(fs.statSync(work.path(SHOP_FILE)).mode & 0o777).toBe(0o600);
  expect(fs.statSync(work.path(".lamia_sessions")).mode & 0o777).toBe(0o700);
  expect(work.read(".lamia_sessions/.gitignore")).toBe("*\n");
  expect(work.read(SHOP_FILE)).not.toContain(PASSWORD);

  const second = await work.run();
  expect(second.stdout).toBe("Hello ada found local,tab,indexed\n");
  expect(second.stderr).toContain("its block is skipped");
  expect(site.accounts.logins).toBe(1);

  site.accounts.generation++;
  const third = await work.run();
  expect(third.stdout).toBe("Hello ada found ,,\n");
  expect(third.stderr).toContain(`signing in again, because ${site.url}/home leads to`);
  expect(site.accounts.logins).toBe(2);
}, 120_000);

test("two names keep their own cookies, and a late cookie is waited for", async () => {
  const site = await loginSite();
  const work = browserProject(
    site.url,
    `${SIGN_IN}
for name, user in [("../Shop", "ada"), ("../shop", "bo"), ("../Shop", "nobody")]:
    with session(name):
        sign_in(user)
    print(heading("/home"))
`,
  );
  const { stdout, stderr } = await work.run();
  expect(lines(stdout), stderr).toEqual(["Hello ada", "Hello bo", "Hello ada"]);
  expect(savedFiles(work)).toHaveLength(2);
});

test("nothing is saved when the block raises or the login fails", async () => {
  const site = await loginSite();
  const work = browserProject(
    site.url,
    `${SIGN_IN}
def raises():
    with session("a"):
        web.navigate(SITE + "/rename")
        raise KeyError("stop")

def wrong_password(*address):
    with session("b", *address):
        sign_in("ada", "wrong")

attempt(raises)
attempt(wrong_password, SITE + "/home")
attempt(wrong_password)
`,
    { "config.yaml": SHORT_TIMEOUT },
  );
  const { stdout, stderr } = await work.run();
  const failed = 'SessionError: session "b" is not signed in at the end of its block';
  expect(lines(stdout), stderr).toEqual([
    "KeyError: 'stop'",
    `${failed}: /home leads to /login`,
    `${failed}: the page still asks for a password or code`,
  ]);
  expect(savedFiles(work)).toEqual([]);
});

test("a version 1 file is restored, unless it is too old or damaged", async () => {
  const site = await loginSite();
  const block = 'with session("shop"):\n    print("ran")\n';
  const work = browserProject(
    site.url,
    `${SIGN_IN}\n${block}print(heading("/home"), heading("/app"))`,
    {
      [SHOP_FILE]: fixture(site.url),
      "config.yaml": NO_EXPIRY,
    },
  );
  expect((await work.run()).stdout).toBe("Hello saved found one,two,three\n");

  const old = fixture(site.url).replace("2026-", "2020-");
  for (const [content, reason] of [
    [old, "it has not been used for 24 hours"],
    [old.slice(0, 200), "its file is damaged"],
  ]) {
    work.write({ "main.lm": script(site.url, block), [SHOP_FILE]: content, "config.yaml": "" });
    const { stdout, stderr } = await work.run();
    expect(stdout).toBe("ran\n");
    expect(stderr).toContain(reason);
  }
});

test("a run that ends late leaves alone the login that another has renewed", async () => {
  const site = await loginSite();
  const gate = await httpServer(async (_, response) => {
    const renewing = await work.run(["run", "renew.lm"]);
    response.end(`renewed with status ${renewing.status}`);
  });
  const enter = 'with session("shop"):\n    print("ran")\n';
  const work = browserProject(
    site.url,
    `${enter}web.navigate(SITE + "/home")\nprint(http.get("${gate.url}", timeout=60).text)`,
    {
      "renew.lm": script(site.url, `${enter}web.navigate(SITE + "/rename")`),
      [SHOP_FILE]: fixture(site.url),
      "config.yaml": NO_EXPIRY,
    },
  );
  const { stdout, stderr } = await work.run();
  expect(stdout, stderr).toBe("renewed with status 0\n");
  expect(work.read(SHOP_FILE)).toContain("renamed.1");
  expect(fs.readdirSync(work.path(".lamia_sessions"))).toHaveLength(2);
});

test("a file that many write at once is whole whenever it is read", async () => {
  const store = new SessionStore(project({}).folder);
  const write = (size: number) =>
    store.write("shop", {
      cookies: [],
      origins: [],
      sessionStorage: [["http://127.0.0.1", [["token", "x".repeat(size)]]]],
    });
  write(1);
  const writers = [1, 2_000_000, 10, 600_000].map(async (size) => {
    for (let turn = 0; turn < 4; turn++) {
      write(size);
      expect(await store.read("shop")).toMatchObject({ name: "shop" });
    }
  });
  await Promise.all(writers);
});
