// Where the browser meets models: a session's page, and URL actions.
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { browserProject, lines } from "./support";

test("a session's page must match its model, and URL actions share the login", async () => {
  const site = await httpServer({
    "/enter": { headers: { "content-type": "text/html", "set-cookie": "user=ada" }, body: "In" },
    "/leave": { headers: { "content-type": "text/html", "set-cookie": "user=" }, body: "Out" },
    "/whoami": ({ headers }, response) => response.end(headers.cookie),
    "/": `<p>Welcome</p><script>
      const user = document.cookie.slice("user=".length);
      if (user) setTimeout(() => { document.body.innerHTML += "<h2>" + user + "</h2>"; }, 200);
    </script>`,
  });
  const { stdout, stderr } = await browserProject(
    site.url,
    `
class Member(BaseModel):
    h2: str

def sign_in(path):
    with session("club", SITE) -> HTML[Member]:
        print("signing in")
        web.navigate(SITE + path)

sign_in("/enter")
sign_in("/enter")
print("{SITE}/whoami" -> TEXT, (SITE -> HTML[Member]).h2)
web.navigate(SITE + "/leave")
attempt(sign_in, "/leave")
`,
    { "config.yaml": "web_config: { browser_options: { timeout: 1 } }" },
  ).run();
  expect(lines(stdout), stderr).toEqual([
    "signing in",
    "user=ada ada",
    "signing in",
    expect.stringMatching(/^SessionError: .* does not match the model \(h2: /),
  ]);
  expect(stderr).toMatch(/signing in again, because .* does not match the model/);
}, 120_000);
