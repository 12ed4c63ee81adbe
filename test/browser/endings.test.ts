// However a run ends, its login is saved and its browser is gone.
import fs from "node:fs";
import { expect, test } from "vitest";
import { sessionFile } from "../../src/host/browser/sessions/store";
import { terminal } from "../interactive/support";
import { httpServer } from "../support/http-server";
import { project } from "../support/project";
import { hasNoTerminal } from "../support/terminal";
import { browserEnv, browserProject } from "./support";

/** Writes down the id of the browser's process. */
const LAUNCHER = `#!/bin/sh\necho $$ > browser.pid\nexec "${browserEnv().LAMIA_BROWSER}" "$@"\n`;

test.skipIf(process.platform === "win32").each([
  ["an error", undefined, 1],
  ["Ctrl-C", "SIGINT", 130],
  ["SIGTERM", "SIGTERM", 143],
] as const)("after %s", async (_, signal, status) => {
  const site = await httpServer({
    "/": { headers: { "content-type": "text/html", "set-cookie": "user=renewed" }, body: "In" },
    "/signal": (_, response) => {
      response.end();
      run.child.kill(signal);
    },
    "/wait": "<script>onload = () => setTimeout(() => fetch('/signal'), 100)</script>",
  });
  const last = signal ? 'web.navigate("/wait")\nweb.wait_for("#never", timeout=600)' : "1 / 0";
  const work = browserProject(
    site.url,
    `with session("shop"):\n    pass\nweb.navigate(SITE)\n${last}`,
    { browser: LAUNCHER, "tmp/.keep": "" },
  );
  fs.chmodSync(work.path("browser"), 0o755);
  const env = { LAMIA_BROWSER: work.path("browser"), TMPDIR: work.path("tmp") };
  const run = work.start(undefined, { env });

  expect((await run.finished).status).toBe(status);
  expect(work.read(sessionFile("shop"))).toContain("renewed");
  expect(() => process.kill(Number(work.read("browser.pid")), 0)).toThrow("ESRCH");
  expect(fs.readdirSync(work.path("tmp")).filter((name) => /playwright/.test(name))).toEqual([]);
});

test.skipIf(hasNoTerminal)("after the terminal of the interactive prompt closes", async () => {
  const site = await httpServer({
    "/": { headers: { "content-type": "text/html", "set-cookie": "u=renewed" }, body: "<h1>In" },
  });
  const folder = project({ "tmp/.keep": "" }, browserEnv());
  folder.env.TMPDIR = folder.path("tmp");
  const { enter, close, status } = await terminal(folder);
  await enter("with session('shop'): pass", "", `web.navigate('${site.url}')`);
  expect(await enter("web.get_text('h1')")).toBe("'In'\n>>> ");

  close();

  expect([0, 129]).toContain(await status);
  expect(folder.read(sessionFile("shop"))).toContain("renewed");
  expect(fs.readdirSync(folder.path("tmp")).join()).not.toContain("playwright");
});
