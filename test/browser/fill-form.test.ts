import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { httpServer, type ReceivedRequest } from "../support/http-server";
import { browserProject, lines } from "./support";

const FIXTURES = path.join(import.meta.dirname, "fixtures/forms");
const fixture = (name: string) => fs.readFileSync(path.join(FIXTURES, name), "utf8");
const SENT = "<h1>Sent</h1>";

const SHOW_FIELDS = `
def show(model):
    for name, field in model.model_fields.items():
        assert field.default is None
        kind = str(field.annotation).replace("typing.", "")
        print(name, kind.removeprefix("Optional[")[:-1], field.description, sep=" | ")
`;

function posts(requests: ReceivedRequest[]) {
  return requests
    .filter(({ method }) => method === "POST")
    .map(({ body }) => [...new URLSearchParams(body)].map((pair) => pair.join("=")));
}

test("every kind of control is in the model, and its answer reaches the server", async () => {
  const site = await httpServer({ "/": fixture("kinds.html"), "/sent": SENT });
  const { stdout, stderr } = await browserProject(
    site.url,
    `${SHOW_FIELDS}
import datetime
from pydantic import SecretStr

web.navigate(SITE)
Form = web.form_model()
show(Form)
print(issubclass(Form, BaseModel), "Private" in str(Form.model_json_schema()))
web.fill_form(Form(
    full_name="Zoë <b>", years=7, rate=12.5, from_="2031-02-03", call_at="09:30",
    meeting="2031-02-03T14:00", phone="5550100123", größe="L", 氏名="山田", field_2nd_language="Welsh",
    copy_=False, shifts=["Late", "Night"], skills=["C++"], home_city="Oslo", letter="Dear all,\\nhello",
    alerts=True, team="Design", code="a b", promo_code="SPRING",
))
web.fill_form({
    "born": datetime.date(1990, 12, 31), "Sex": "male", "May we call you?": False, "C#": "yes",
    "Work": {"City": "Lima"}, "Resume": "cv.pdf", "Password": SecretStr("hunter2-hunter2"), "Years": None,
})
web.click("#send")
`,
    { "cv.pdf": "%PDF" },
  ).run();
  expect(stderr).toBe("");
  expect(stdout).toMatchInlineSnapshot(`
    "full_name | str | Full name. As in your passport
    years | int | Years. At least 0. At most 60
    rate | float | Rate
    from_ | datetime.date | From
    call_at | datetime.time | Call at
    meeting | datetime.datetime | Meeting
    born | str | Born. DD/MM/YYYY
    phone | str | Phone. A telephone number
    größe | str | Größe
    氏名 | str | 氏名
    field_2nd_language | str | 2nd language
    copy_ | bool | Copy
    sex | Literal['Female', 'Male'] | Sex
    shifts | list[Literal['Early', 'Late', 'Night']] | Shifts
    may_we_call_you | Literal['Yes', 'No'] | May we call you?
    skills | list[Literal['C', 'C++', 'C#']] | Skills
    home_city | str | Home: City
    work_city | str | Work: City
    letter | str | Letter
    alerts | bool | Alerts
    team | Literal['Design lead', 'Design'] | Team
    code | str | Code
    promo_code | str | Promo code
    True False
    "
  `);
  expect(posts(site.requests)).toEqual([
    [
      ...["name=Zoë <b>", "years=7", "rate=12.5", "from=2031-02-03", "at=09:30"],
      ...["meeting=2031-02-03T14:00", "born=31/12/1990", "phone=+1 (555) 010-0123", "size=L"],
      ...["kanji=山田", "second=Welsh", "sex=m", "shifts=Late", "shifts=Night", "call=n"],
      ...["skill=cpp", "skill=cs", "home=Oslo", "work=Lima", "code=a b", "cv=cv.pdf"],
      ...["password=hunter2-hunter2", "trap=", "drawn=Dear all,\r\nhello|true|Design|SPRING"],
    ],
  ]);
});

test("forms that change under the answers, or lack proper labels, end up holding them all", async () => {
  const other = await httpServer({
    "/": `<label>Card <input oninput="parent.postMessage(this.value, '*')"></label>`,
  });
  const site = await httpServer({
    "/": fixture("changing.html"),
    "/improvised": fixture("improvised.html"),
    "/sent": SENT,
  });
  const { stdout, stderr } = await browserProject(
    site.url,
    `
class LastPage(BaseModel):
    number: int = Field(alias="Card")
    remarks: str
    not_asked: str | None = None

web.navigate(SITE + "/?frame=http://localhost:${other.port}/")
print(list(web.get_element("#trip").form_model().model_fields))
web.fill_form({
    "Kind of pet": "Cat", "Town": "Bergen", "With a pet": True, "Country": "Norway",
    "Seat": "12A", "Email": "ada@example.com", "Name": "Ada",
})
web.click("#next")
web.fill_form("#second", LastPage(Card=4242, remarks="None"))
web.click("#send")

from dataclasses import dataclass

@dataclass
class Address:
    city: str

web.navigate(SITE + "/improvised")
print(*web.form_model().model_fields)
web.fill_form({
    "Vorname": "Jo", "Service": "good", "Food: Bad": True, "Shipping": Address("Oslo"), "Billing city": "Lima",
    "Fruit": "Pear", "Children": 2, "Days": ["Tue"], "Town": "york", "Message": "Hi",
})
web.click("#send")
`,
  ).run();
  expect(lines(stdout), stderr).toEqual([
    "['name', 'email', 'seat', 'country', 'with_a_pet']",
    "vorname service food shipping_city billing_city fruit children days town message",
  ]);
  expect(posts(site.requests), stderr).toEqual([
    [
      ...["name=Ada", "email=ada@example.com", "town=Bergen", "seat=12A", "country=Norway"],
      ...["pet=on", "kind=Cat", "remarks=None", "card=4242"],
    ],
    [
      ...["first=Jo", "service=1", "food=2", "shipping=Oslo", "billing=Lima", "fruit=Pear"],
      ...["children=3", "town=York", "drawn=Tue|Hi"],
    ],
  ]);
});

test("React's state gets the answers, through react-select and Radix", async () => {
  const { outputFiles } = await build({
    entryPoints: [path.join(FIXTURES, "react-form.jsx")],
    bundle: true,
    write: false,
    jsx: "automatic",
    define: { "process.env.NODE_ENV": '"production"' },
  });
  const site = await httpServer({
    "/": '<!doctype html><main></main><script src="/app.js"></script>',
    "/app.js": { body: outputFiles[0].contents },
  });
  const { stdout, stderr } = await browserProject(
    site.url,
    `${SHOW_FIELDS}
web.navigate(SITE)
show(web.form_model())
attempt(web.fill_form, {"Name": "Ada"})
attempt(web.fill_form, {"Sex": "ale"}, timeout=0.5)
web.fill_form({
    "Passport ends": "2031-02-03", "Sex": "male", "Languages": ["Welsh", "Greek"], "Size": "Large",
    "Airport": "Paris", "Plan": "Pro", "Needs a visa": True,
})
print("sent early:", "<output></output>" not in web.get_html("form"))
web.click("#send")
print(web.get_text("output"))
`,
  ).run();
  expect(stderr).toBe("");
  expect(stdout).toMatchInlineSnapshot(`
    "name | str | Name
    sex | Literal['Female', 'Male'] | Sex
    languages | list[Literal['Greek', 'Welsh', 'Latin']] | Languages
    size | Literal['Small', 'Large'] | Size
    airport | str | Airport
    plan | Literal['Pro plus', 'Pro'] | Plan
    needs_a_visa | bool | Needs a visa
    FormError: "Sex", "Plan" are required, and still empty, on /
    FormError: "Sex" does not offer "ale", on /
    sent early: False
    {"name":"Ada","languages":["Welsh","Greek"],"visa":true,"sex":"Male","size":"Large","airport":"Paris","plan":"Pro","ends":"2031-02-03"}
    "
  `);
});

test("a mistake says what to do, sends nothing and shows no password", async () => {
  const site = await httpServer({ "/": fixture("awkward.html") });
  const { status, stdout, stderr } = await browserProject(
    site.url,
    `
web.navigate(SITE)
def fill(answers):
    attempt(web.fill_form, answers, partial=True, timeout=0.2)

attempt(web.fill_form, {"Age": 30})
fill({"Sex": "male"})
fill({"Sex": ["Female", "Female"]})
fill({"Phone": "1"})
fill({"Phone 2": "2", "Reference": "R-1"})
fill({"Age": 30, "age": 31})
fill({"Age": 3})
fill({"Age": "thirty"})
fill({"Digits": "1.5"})
fill({"Fickle": "x"})
fill({"Reference": "R-2"})
fill({"Terms": "perhaps"})
fill({"Full name": True})
fill({"Mood": 3})
fill({"Street": "High Street", "No address": True})
fill({"Password": "much-too-long-for-this-field"})
fill({"Full name": [{"first": "Ada"}]})
fill("Ada")
fill(web.form_model())
attempt(web.form_model, "#empty", timeout=0.2)
web.type_text("#badge", "B-7")
web.type_text("#pin", "1234")
print(web.get_value("#other-phone"), web.get_text("output"))
web.fill_form({"Pasword": "hunter2-hunter2"}, timeout=0.2)
`,
  ).run();
  expect(stdout).toMatchInlineSnapshot(`
    "FormError: "Full name", "Terms" are required, and still empty, on /
    FormError: "Sex" does not offer "male", on /
    FormError: "Sex" takes exactly one choice, not 2, on /
    FormError: "Phone" matches 2 fields: "Phone 1", "Phone 2", on /
    no error
    FormError: "Age" and "age" both mean the field "Age", on /
    FormError: the form does not allow the answer given for "Age", on /
    FormError: "Age" is a number field, and does not accept this value, on /
    FormError: "Digits" did not keep the text that was typed into it, on /
    FormError: "Fickle" does not keep its answer: the page changes it each time, on /
    FormError: "Reference" is still disabled or read-only after 0.2 s, on /
    FormError: "Terms" takes True or False, not other text, on /
    FormError: "Full name" takes text, not True, on /
    FormError: "Mood" is a control that fill_form() cannot set, on /
    FormError: "Street" left the page before it could be filled in, on /
    FormError: "Password" takes at most 20 characters, and the text is longer, on /
    TypeError: the list for 'Full name' holds a dict
    TypeError: fill_form() needs a dict or a model, not str
    TypeError: fill_form() was given the class Form, which holds no answers
    FormError: "#empty" has no fields for a model, after 0.2 s, on /
    2 B-7
    "
  `);
  expect(status).toBe(1);
  expect(stderr).toContain('no field of the page is labelled "Pasword"');
  expect(stderr).toContain('nearest to "Pasword" are "Password",');
  expect(stderr).not.toContain("hunter2");
  expect(posts(site.requests)).toEqual([]);
});
