import { PassThrough, Writable } from "node:stream";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { testHost } from "./support";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

/** Both streams go to one screen, on which erasing a line is acted out. */
function terminal({ isTTY = true, quiet = false } = {}) {
  let screen = "";
  const output = new Writable({
    write(chunk, _, done) {
      const [first, ...erasing] = String(chunk).split("\r\x1b[K");
      screen += first;
      for (const text of erasing) screen = screen.replace(/.*$/, "") + text;
      done();
    },
  });
  const stream = Object.assign(output, { isTTY });
  const streams = { stdin: new PassThrough(), stdout: stream, stderr: stream };
  const { answer, host } = testHost({}, {}, { streams, quiet });
  return {
    host,
    print: (data: string) => answer("terminal.write", { stream: "stdout", data }),
    advance: (done: number, more = {}) =>
      answer("terminal.progress", { id: 1, label: "rows", done, total: 4, ...more }),
    after(milliseconds: number) {
      vi.advanceTimersByTime(milliseconds);
      return screen.replaceAll("\x1b[?7l", "").replaceAll("\x1b[?7h", "");
    },
  };
}

test("a bar stays below output and notes, and leaves nothing behind", async () => {
  const { advance, print, after, host } = terminal();
  await advance(1);
  expect(after(100)).toBe("[#####---------------] rows 1/4");
  await print("one\n");
  await advance(2, { failed: 1 });
  expect(after(100)).toBe("one\n[##########----------] rows 2/4, 1 failed");
  host.run.note("careful");
  await advance(4, { finished: true });
  expect(after(100)).toBe("one\nlamia: careful\n");
});

test("a line that the script has begun is left alone", async () => {
  const { advance, print, after, host } = terminal();
  await print("Name: ");
  await advance(1);
  expect(after(100)).toBe("Name: ");
  host.run.note("careful");
  expect(after(100)).toMatch(/^Name: \nlamia: careful\n\[#/);
  await host.close();
  expect(after(100)).toBe("Name: \nlamia: careful\n");
});

test("a log gets a plain line now and then", async () => {
  const { advance, after } = terminal({ isTTY: false });
  await advance(1);
  expect(after(11_000)).toBe("");
  await advance(2);
  await advance(3);
  await advance(4, { finished: true });
  expect(after(0)).toBe("lamia: rows 2/4\nlamia: rows 4/4\n");
});

test("a quiet run shows none", async () => {
  const { advance, after } = terminal({ quiet: true });
  await advance(1);
  expect(after(100)).toBe("");
});
