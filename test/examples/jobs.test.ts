import { expect, test } from "vitest";
import { lines } from "../browser/support";
import { modelServer } from "../support/model-server";
import { clone } from "./support";

/** What follows the launcher's opening words. */
const afterGreeting = ({ stdout }: { stdout: string }) => lines(stdout.split("\n\n")[1]);

test("npm start applies with the sample reply, then with a model and the saved login", async () => {
  const example = clone("job-application");
  const reply = {
    name: "S. Sample",
    email: "s@example.com",
    years: 2,
    team: "Design",
    pitch: "Hi",
  };
  const model = await modelServer([JSON.stringify(reply)]);

  const first = await example.start([], model.env);
  expect(first.stdout).toContain("model-written sample replies");
  expect(first.stdout).toContain("sample signed in");
  expect(first.stdout).toMatch(/name: Sam Sample.*years: 6.*team: Data.*resume: resume\.pdf/s);
  expect(model.requests).toEqual([]);

  const second = await example.start(["--real-model"], model.env);
  expect(model.requests[0].prompt).toContain("Placeholder Ferries");
  expect(second.stdout).not.toContain("signed in");
  expect(second.stderr).toContain("its block is skipped");
  expect(example.lines("applications.csv")).toEqual([
    "name,team,receipt",
    expect.stringMatching(/^Sam Sample,Data,A-\d{4}$/),
    expect.stringMatching(/^S\. Sample,Design,A-\d{4}$/),
  ]);
}, 120_000);

test("invoices become rows, and a second run pays only for a new invoice", async () => {
  const example = clone("invoices");
  const rows = [
    "file,supplier,number,issued,currency,total",
    "inbox/bakery.pdf,Example Bakeries,EB-2041,2026-03-03,USD,367.20",
    "inbox/ferries.txt,Placeholder Ferries,00731,2026-03-21,GBP,190.00",
    "inbox/papier.pdf,Musterpapier GmbH,2026-118,2026-03-17,EUR,1249.50",
  ];
  await example.start();
  expect(example.lines("invoices.csv")).toEqual(rows);

  const tea = { supplier: "Tea Co", number: "7", issued: "2026-04-01", currency: "EUR", total: 12 };
  const model = await modelServer([JSON.stringify(tea)]);
  example.write("inbox/tea.txt", "Tea Co, invoice 7 of 1 April 2026: 12 euros");
  await example.start(["invoices", "--real-model"], model.env);
  expect(model.requests.map(({ prompt }) => prompt)).toEqual([expect.stringContaining("12 euros")]);
  expect(example.lines("invoices.csv")).toEqual([
    ...rows,
    "inbox/tea.txt,Tea Co,7,2026-04-01,EUR,12",
  ]);
});

test("the price watcher reports and keeps only what has changed", async () => {
  const example = clone("price-watcher");
  const first = await example.start(undefined, { MINUTE: "0" });
  expect(afterGreeting(first)[0]).toBe("Desk lamp: 49.00 (new on the list)");

  expect(afterGreeting(await example.start(undefined, { MINUTE: "1" }))).toEqual([
    "Desk lamp: 39.00 (was 49.00)",
    "  Time to buy: your target was 40",
    "Office chair: still 189.50",
    "Standing desk: still 1249.00",
  ]);
  expect(example.lines("prices.csv").map((row) => row.replace(/^[\d-]{10},/, "DAY,"))).toEqual([
    "day,page,price",
    "DAY,products/desk-lamp,49.00",
    "DAY,products/office-chair,189.50",
    "DAY,products/standing-desk,1249.00",
    "DAY,products/desk-lamp,39.00",
  ]);
});

test("each person is signed up one time, over two runs", async () => {
  const example = clone("sign-ups");
  const received = ({ stdout }: { stdout: string }) => stdout.match(/(?<=site: received ).*/g);

  expect(received(await example.start())).toEqual([
    "name: Mira Example, email: mira@example.com, workshop: Pottery, lunch: yes",
    "name: Sam Sample, email: sam@example.com, workshop: Baking",
    "name: Zoë O'Fiction, email: zoe@example.com, workshop: Weaving, lunch: yes",
  ]);

  const second = await example.start();
  expect(received(second)).toBeNull();
  expect(second.stderr).toContain("skipped");
}, 120_000);

test("the classifier keeps each label with its message", async () => {
  const example = clone("classifier");
  expect(afterGreeting(await example.start())).toEqual([
    "delivery: 3",
    "billing: 2",
    "fault: 2",
    "other: 1",
    "Urgent, 104: My parcel is four days late, and the wedding is tomorrow!",
    "Urgent, 106: The charger gets very hot and smells of burning.",
  ]);
  const rows = example.lines("sorted.csv");
  expect(rows).toHaveLength(9);
  expect(rows[0]).toBe("id,text,topic,urgent");
  expect(rows[2]).toBe("102,The lamp arrived with a cracked shade.,fault,False");
});

// A replay matches each tool's result too, so this fails if a tool gives other data.
test("the agent calls both tools, and then answers", async () => {
  expect(afterGreeting(await clone("agent").start())).toEqual([
    "Looking up order 5513",
    "Checking the stock of office chair",
    expect.stringContaining("More arrive on 20 April"),
  ]);
});

test("the compiled function prices parcels, and fits its spec", async () => {
  const example = clone("compiled-function");
  expect(afterGreeting(await example.start())).toEqual([
    "Mira Example: 4.50 EUR",
    "Sam Sample: 8.10 EUR",
    "Zoë O'Fiction: 11.40 EUR",
  ]);
  // With no key, this fails if it wants a model.
  expect((await example.lamia("compile", "postage.mrsh")).stdout).toContain("up to date");
});

test("a wrong name lists the examples", async () => {
  await expect(clone("invoice").start()).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/no example invoice\..*The examples are .*invoices/s),
  });
});
