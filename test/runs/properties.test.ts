import fc from "fast-check";
import { expect, test } from "vitest";
import { seal, unseal } from "../../src/common/sealing";
import { withoutClock } from "../../src/host/runs/journal/identity";
import { parseRecords } from "../../src/host/runs/journal/records";
import { Scrubber } from "../../src/host/runs/recording/scrubber";
import { Secrets } from "../../src/host/secrets";

const SEEDED = { seed: 8, numRuns: 200 };

test("a journal cut anywhere gives exactly its whole records", () => {
  const files = fc.array(fc.string({ unit: "binary" }), { minLength: 1 });
  const property = fc.property(files, fc.nat(), (names, cut) => {
    const records = names.map((file) => ({ type: "reset", file }));
    const whole = Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
    const torn = whole.subarray(0, cut % whole.length);
    expect(parseRecords(torn)).toEqual(records.slice(0, torn.filter((byte) => byte === 10).length));
  });
  fc.assert(property, SEEDED);
});

test("a reply opens only with the key of its request", () => {
  const sealed = seal({ text: "é\ud800" }, Buffer.alloc(32, 1));
  expect(unseal(sealed, Buffer.alloc(32, 1))).toEqual({ text: "é\ud800" });
  expect(unseal(sealed, Buffer.alloc(32, 2))).toBeUndefined();
});

test("only the present time is left out of a comparison", () => {
  const stamps = (time: number) => `${new Date(time).toISOString()},${time},${time / 1000}`;
  const property = fc.property(fc.integer({ min: 1.7e12, max: 2e12 }), (now) => {
    expect(withoutClock(stamps(now), now + 50)).toBe(withoutClock(stamps(1.6e12), 1.6e12));
    expect(withoutClock(stamps(now), now + 3_600_000 * 30)).toBe(stamps(now));
  });
  fc.assert(property, SEEDED);
});

test("a password leaves no trace in a request, wherever it stands", () => {
  const names = fc.constantFrom("password", "user[password]", "clientSecret", "api_key", "token");
  const property = fc.property(names, fc.string(), (name, noise) => {
    const value = `QZ${noise}QZ`;
    const form = new URLSearchParams({ a: "1", [name]: value }).toString();
    const bodies = [
      form,
      JSON.stringify({ nested: [{ [name]: value }] }),
      `--x\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n--x--`,
    ];
    for (const body of bodies) {
      const url = `http://ana:${encodeURIComponent(value)}@shop.invalid/?${form}`;
      const scrubber = new Scrubber(new Secrets({}));
      expect(JSON.stringify(scrubber.request({ method: "GET", url }))).not.toContain("QZ");
      const posted = {
        method: "POST",
        url: "http://shop.invalid/",
        body: Buffer.from(body),
      } as const;
      expect(JSON.stringify(new Scrubber(new Secrets({})).request(posted))).not.toContain("QZ");
    }
  });
  fc.assert(property, SEEDED);
});

test("data whose name only looks like a secret's is kept", () => {
  const body =
    '{"key": "SHOP-12", "author": "Le Guin", "passenger": "Ana", "token_type": "bearer"}';
  const request = { method: "POST", url: "http://shop.invalid/?keyword=sea&design=2" } as const;
  expect(new Scrubber(new Secrets({})).request({ ...request, body: Buffer.from(body) })).toEqual({
    ...request,
    body,
  });
});
