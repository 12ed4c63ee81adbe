// A site whose first login ends with a delayed redirect, as single sign-on does.
import { httpServer } from "../support/http-server";

export const PASSWORD = "correct horse";

/** Longer than lamia waits for a page to stand still. */
const REDIRECT_DELAY_MS = 1200;

const FORM = `<form method="post" action="/check">
  <input name="user"><input name="password" type="password"><button>Go</button></form>`;

/** Shows what it finds in the three kinds of storage as it starts, and then fills them. */
const APP = `<h1></h1><script>
  const found = [localStorage.token, sessionStorage.token];
  localStorage.token = "local";
  sessionStorage.token = "tab";
  const opening = indexedDB.open("app");
  opening.onupgradeneeded = () => opening.result.createObjectStore("keys");
  opening.onsuccess = () => {
    const keys = opening.result.transaction("keys", "readwrite").objectStore("keys");
    const reading = keys.get("token");
    keys.put("indexed", "token");
    keys.transaction.oncomplete = () => {
      document.querySelector("h1").textContent = "found " + [...found, reading.result].join();
    };
  };
</script>`;

export async function loginSite() {
  const accounts = { generation: 1, logins: 0 };
  const html = { "content-type": "text/html" };
  const cookie = (user: string) => `user=${user}.${accounts.generation}; HttpOnly; Path=/`;
  const server = await httpServer({
    "/login": FORM,
    "/app": APP,
    "/check": ({ body }, response) => {
      const form = new URLSearchParams(body);
      if (form.get("password") !== PASSWORD) return response.writeHead(200, html).end(FORM);
      const delay = ++accounts.logins === 1 ? REDIRECT_DELAY_MS : 0;
      const onward = `location = "/finish?${form.get("user")}"`;
      return response
        .writeHead(200, html)
        .end(`Wait<script>setTimeout(() => ${onward}, ${delay})</script>`);
    },
    "/finish": ({ path }, response) =>
      response
        .writeHead(303, { location: "/home", "set-cookie": cookie(path.split("?")[1]) })
        .end(),
    "/rename": (_, response) =>
      response.writeHead(200, { ...html, "set-cookie": cookie("renamed") }).end("Done"),
    "/home": ({ headers }, response) => {
      const [, user, generation] = /user=(\w+)\.(\d+)/.exec(headers.cookie ?? "") ?? [];
      return Number(generation) === accounts.generation
        ? response.writeHead(200, html).end(`<h1>Hello ${user}</h1>`)
        : response.writeHead(303, { location: "/login" }).end();
    },
  });
  return { ...server, accounts };
}
