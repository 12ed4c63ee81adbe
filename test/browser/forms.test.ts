import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { browserProject, lines } from "./support";

const ORDER = `<form method="post" action="/sent">
  <p id="who"><label>Name <input id="name" name="name" value="old text" required></label></p>
  <input id="count" name="count" type="number"> <input id="day" name="day" type="date">
  <input id="phone" name="phone"> <input id="keys" name="keys"> <input id="late" name="late">
  <textarea id="note" name="note"></textarea>
  <select id="sex" name="sex"><option value="f">Female</option><option value="m">Male</option></select>
  <select id="town" name="town"></select>
  <select id="sides" name="sides" multiple><option>rice<option>salad<option>soup</select>
  <fieldset id="size">
    <label><input type="radio" name="size" value="s" style="display: none">Small</label>
    <label><input type="radio" name="size" value="l" style="display: none">Large</label>
  </fieldset>
  <label><input id="terms" type="checkbox" name="terms" hidden><a href="/terms">The terms</a></label>
  <input id="news" type="checkbox" name="news" checked>
  <button type="button" id="tier" role="combobox" aria-controls="tiers">Choose</button>
  <ul id="tiers" hidden><li role="option">Gold plus</li><li role="option">Gold</li></ul>
  <input type="hidden" name="tier"> <button name="via" value="button">Send</button>
</form>
<script>
  const $ = (selector) => document.querySelector(selector);
  $("#phone").oninput = () => { $("#phone").value = $("#phone").value.replace(/^(\\d{3})(\\d+)$/, "($1) $2"); };
  let pressed = "";
  $("#keys").onkeydown = ({ key }) => { if (key.length === 1) pressed += key; };
  $("#keys").oninput = () => { $("#keys").value = pressed; };
  $("#note").oninput = () => { $("#late").value = ""; };
  $("#sex").onchange = () => setTimeout(() => { $("#town").innerHTML = "<option>Oslo<option value=b>Bergen"; }, 300);
  $("#tier").onclick = () => setTimeout(() => { $("#tiers").hidden = false; }, 100);
  $("#tiers").onclick = ({ target }) => {
    $("#tier").textContent = $("[name=tier]").value = target.textContent;
    $("#tiers").hidden = true;
  };
</script>`;

test("every kind of field reaches the server as the script set it", async () => {
  const site = await httpServer({ "/": ORDER, "/sent": "<h1>Sent</h1>" });
  const { stdout, stderr } = await browserProject(
    site.url,
    `
import datetime
web.navigate(SITE)
web.type_text("#who", "Zoë <b>")
web.type_text("#count", 3)
web.type_text("#day", datetime.date(2031, 2, 3))
web.type_text("#phone", "5550100")
web.type_text("#keys", "abc")
web.type_text("#late", "wiped once")
web.get_element("#note").type_text("two\\nlines")
web.select_option("#sex", "male")
web.select_option("#town", "b")
web.select_option("#sides", ["rice", "soup"])
web.select_option("#size", "Large")
web.select_option("#tier", "gold")
web.check("#terms")
web.uncheck("#news")
print(web.get_value("#name"), web.is_checked("#terms"), web.is_checked("#news"))
print(web.get_options("#sex"), web.get_options("#size"))
print([web.get_input_type(s).value for s in ["#who", "#day", "#note", "#size", "#tier", "ul"]])
print(web.get_input_type("#sex") is InputType.SELECT, InputType.FILE == "file")
web.submit_form()
print(web.get_text("h1"))
`,
  ).run();
  expect(lines(stdout), stderr).toEqual([
    "Zoë <b> True False",
    "['Female', 'Male'] ['Small', 'Large']",
    "['text', 'date', 'textarea', 'radio', 'select', 'unknown']",
    "True True",
    "Sent",
  ]);
  const sent = site.requests.filter(({ method }) => method === "POST");
  expect(sent.map(({ body }) => [...new URLSearchParams(body)].map((p) => p.join("=")))).toEqual([
    [
      "name=Zoë <b>",
      "count=3",
      "day=2031-02-03",
      "phone=(555) 0100",
      "keys=abc",
      "late=wiped once",
      "note=two\r\nlines",
      "sex=m",
      "town=b",
      "sides=rice",
      "sides=soup",
      "size=l",
      "terms=on",
      "tier=Gold",
      "via=button",
    ],
  ]);
});

const AWKWARD = `<form method="post">
  <label>City <input id="city" required></label> <input id="short" maxlength="3">
  <input id="secret" type="password" oninput="this.setAttribute('value', this.value)">
  <input id="digits" oninput="this.value = this.value.replace(/\\D/g, '')">
  <input id="day" type="date"> <input id="box" type="checkbox" onclick="return false">
  <select id="sex"><option>Female</option><option disabled>Other</option></select>
  <button id="send">Send</button> <button id="off" disabled>Send later</button>
  <button id="unseen" hidden>Cancel</button>
</form>
<div style="position: relative"><a id="under" href="/">Under</a><div style="position: absolute; inset: 0"></div></div>`;

test("a step that cannot be done says why, and never repeats a password", async () => {
  const site = await httpServer({ "/form": AWKWARD });
  const { status, stdout, stderr } = await browserProject(
    site.url,
    `
attempt(web.click, "#send")
attempt(web.navigate, "example.com")
web.navigate(SITE + "/form?token=private")
web.type_text("#secret", "hunter2-hunter2")
print("hunter2" in web.get_html())
attempt(web.click, "#missing", "//nav", timeout=0.2)
attempt(web.click, "#unseen", timeout=0.2)
attempt(web.click, "#off", timeout=0.2)
attempt(web.click, "#under", timeout=0.2)
attempt(web.click, "button")
attempt(web.click, "Send later", timeout=0.2)
attempt(web.click, "input[name=")
attempt(web.click, "#send")
attempt(web.submit_form, "form")
attempt(web.type_text, "#city", None)
attempt(web.type_text, "#secret", "hunter2-hunter2\\n")
attempt(web.type_text, "#short", "abcd")
attempt(web.type_text, "#digits", "1.5")
attempt(web.type_text, "#day", "3 May")
attempt(web.type_text, "#sex", "Female")
attempt(web.select_option, "#sex", "male", timeout=0.2)
attempt(web.check, "#box")
attempt(web.press, "#city", "hunter2-hunter2")
attempt(web.wait_for, "#send", "hiden")
attempt(web.wait_for, "#send", "hidden", timeout=0.2)
web.select_option("#sex", "hunter2" + "-hunter2", timeout=0.2)
`,
  ).run();
  expect(stdout).toMatchInlineSnapshot(`
    "LamiaError: no page is open in the browser
    ValueError: "example.com" is not a web address
    False
    ElementNotFoundError: nothing matches "#missing" or "//nav" after 0.2 s, on /form. The nearest are:
      checkbox "box"
      combobox "sex"
      button "Send"
      button "Send later"
      link "Under"
    ElementNotFoundError: "#unseen" is there but still hidden after 0.2 s, on /form
    FormError: "#off" is still disabled after 0.2 s, on /form
    ElementNotFoundError: "#under" cannot be reached, because something covers it or it keeps moving, on /form
    AmbiguousSelectorError: "button" matches 2 elements on /form:
      <button id="send"> Send
      <button id="off"> Send later
    FormError: "Send later" is still disabled after 0.2 s, on /form
    ValueError: "input[name=" is not a valid CSS selector
    FormError: the browser did not send the form: "City" is required, on /form
    FormError: the browser did not send the form: "City" is required, on /form
    TypeError: type_text() was given None
    FormError: "#secret" holds one line, and the text has a line break, on /form
    FormError: "#short" takes at most 3 characters, and the text is longer, on /form
    FormError: "#digits" did not keep the text that was typed into it, on /form
    FormError: "#day" is a date field, and does not accept this value, on /form
    FormError: "#sex" is not a text field (it is: select), on /form
    FormError: "#sex" does not offer "male", on /form
    FormError: "#box" did not stay checked, on /form
    ValueError: press() was given something that is not the name of a key, on /form
    ValueError: wait_for() knows no state 'hiden'
    ElementNotFoundError: "#send" is still there after 0.2 s, on /form
    "
  `);
  expect(status).toBe(1);
  expect(stderr).toContain('Choose from "Female".');
  expect(stderr).not.toMatch(/hunter2-hunter2|private|Call log/);
  expect(site.requests.map(({ method }) => method)).not.toContain("POST");
});

test("typing ends on a page whose timers never fire", async () => {
  const site = await httpServer({ "/": '<input id="name"><script>setTimeout = () => 0</script>' });
  const { stdout, stderr } = await browserProject(
    site.url,
    'web.navigate(SITE)\nweb.type_text("#name", "Ada")\nprint(web.get_value("#name"))',
  ).run();
  expect(stdout, stderr).toBe("Ada\n");
});
