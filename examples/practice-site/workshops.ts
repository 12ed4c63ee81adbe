// A sign-up form to practise on. It keeps nothing, and sends nothing anywhere.
import { notFound, page } from "./page";

const SIGN_UP_FORM = `<form method="post">
  <label>Full name <input name="name" required></label>
  <label>Email <input name="email" type="email" required></label>
  <label>Workshop <select name="workshop" required>
    <option value="">Choose</option><option>Baking</option><option>Pottery</option><option>Weaving</option>
  </select></label>
  <label><input name="lunch" type="checkbox" value="yes"> Staying for lunch</label>
  <button>Sign up</button>
</form>`;

export async function workshops(request: Request): Promise<Response> {
  if (new URL(request.url).pathname !== "/sign-up") return notFound();
  if (request.method !== "POST") return page("Join a workshop", SIGN_UP_FORM);
  const answers: string[] = [];
  (await request.formData()).forEach((value, name) => {
    answers.push(`${name}: ${value}`);
  });
  console.log(`practice site: received ${answers.join(", ")}`);
  return page("Thank you", "<p>Your place is booked.</p>");
}
