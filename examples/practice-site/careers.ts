// A careers site to practise on. It keeps nothing, and sends nothing anywhere.
import { randomInt } from "node:crypto";
import { notFound, page } from "./page";

const USER = "sample";
export const PASSWORD = "practice-only";
/** The same at every launch, and cookies ignore the port, so a saved login stays good. */
const LOGIN_COOKIE = "practice_login=sample";

const LOGIN_FORM = `<form method="post">
  <label>User <input id="user" name="user"></label>
  <label>Password <input id="password" name="password" type="password"></label>
  <button id="sign-in">Sign in</button>
</form>`;

const APPLICATION_FORM = `<form method="post" enctype="multipart/form-data">
  <label>Full name <input id="name" name="name" required></label>
  <label>Email <input id="email" name="email" type="email" required></label>
  <label>Years of experience <input id="years" name="years" type="number" required></label>
  <label>Team <select id="team" name="team" required>
    <option value="">Choose</option><option>Data</option><option>Design</option><option>Support</option>
  </select></label>
  <label>Why you? <textarea id="pitch" name="pitch" required></textarea></label>
  <label>Résumé <input id="resume" name="resume" type="file" required></label>
  <button id="send">Send application</button>
</form>`;

export async function careers(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const form = request.method === "POST" ? await request.formData() : undefined;
  if (pathname === "/login") return form ? signIn(form) : page("Sign in", LOGIN_FORM);
  if (pathname !== "/apply") return notFound();
  const isSignedIn = request.headers.get("cookie")?.split("; ").includes(LOGIN_COOKIE);
  if (!isSignedIn) return new Response(null, { status: 303, headers: { location: "/login" } });
  return form ? receive(form) : page("Apply", APPLICATION_FORM);
}

function signIn(form: FormData): Response {
  if (form.get("user") !== USER || form.get("password") !== PASSWORD) {
    return page("Wrong user or password", LOGIN_FORM);
  }
  console.log(`practice site: ${USER} signed in`);
  const headers = { location: "/apply", "set-cookie": `${LOGIN_COOKIE}; HttpOnly; Path=/` };
  return new Response(null, { status: 303, headers });
}

function receive(form: FormData): Response {
  console.log("practice site: received an application");
  form.forEach((value, name) => {
    console.log(`  ${name}: ${typeof value === "string" ? value : value.name}`);
  });
  return page("Thank you", `<p>Your receipt: <b id="receipt">A-${randomInt(1000, 10_000)}</b></p>`);
}
