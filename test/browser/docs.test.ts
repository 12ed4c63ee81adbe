import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { project, ROOT } from "../support/project";
import { browserEnv } from "./support";

test("the example in docs/browser.md signs in and lists the orders", async () => {
  const page = fs.readFileSync(path.join(ROOT, "docs/browser.md"), "utf8");
  const [, example] = /```python\n(.*?)```/s.exec(page) ?? [];
  const site = await httpServer({
    "/login": `<form method="post" action="/enter">
      <input id="user"><input id="password" name="p" type="password"><button type="submit">Go</button>`,
    "/enter": ({ body }, response) =>
      response.writeHead(303, { location: "/orders", "set-cookie": body }).end(),
    "/orders": ({ headers }, response) =>
      headers.cookie === "p=pass"
        ? response
            .writeHead(200, { "content-type": "text/html" })
            .end(`<table><tr class="order"><td class="item">Tea<td><a href="/7">Open</a></table>`)
        : response.writeHead(303, { location: "/login" }).end(),
  });
  const work = project(
    { "main.lm": example.replaceAll("https://shop.example", site.url) },
    { ...browserEnv(), SHOP_PASSWORD: "pass" },
  );
  expect(await work.run()).toEqual({ status: 0, stdout: "Tea /7\n", stderr: "" });
});
