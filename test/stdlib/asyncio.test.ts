// What CPython cannot be the oracle for: the loop's work with the host, and lamia's own errors.
import { once } from "node:events";
import { expect, test } from "vitest";
import { httpServer } from "../support/http-server";
import { project } from "../support/project";

/** Answers nothing until `count` requests are waiting at once. */
function meetingPoint(count: number) {
  const waiting: (() => void)[] = [];
  return httpServer(({ path }, response) => {
    waiting.push(() => response.writeHead(200, { "content-type": "text/plain" }).end(path));
    if (waiting.length === count) for (const answer of waiting.splice(0).reverse()) answer();
  });
}

test("actions overlap in gather, a task group and to_thread", async () => {
  const { url } = await meetingPoint(2);
  const script = `
import asyncio

def page(name):
    "${url}/{name}"

async def main():
    print(await asyncio.gather(page("a"), "ready", page("b")))
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(page(name)) for name in "cd"]
    print([task.result() for task in tasks])
    print(await asyncio.gather(asyncio.to_thread(page, "e"), asyncio.to_thread(page, name="f")))

asyncio.run(main())
`;
  const { stdout, stderr } = await project({ "main.lm": script }).run();

  expect(stdout, stderr).toBe("['/a', 'ready', '/b']\n['/c', '/d']\n['/e', '/f']\n");
});

test("a busy task does not keep a reply from another, and a timeout drops a request", async () => {
  const { url } = await httpServer({ "/quick": { body: "here" }, "/never": () => {} });
  const script = `
import asyncio

def page(name):
    "${url}/{name}"

async def main():
    quick = asyncio.create_task(page("quick"))
    while not quick.done():
        await asyncio.sleep(0)
    print(quick.result())
    try:
        await asyncio.wait_for(page("never"), 0.01)
    except TimeoutError:
        print("gave up")

asyncio.run(main())
`;
  const { status, stdout, stderr } = await project({ "main.lm": script }).run();

  expect([status, stdout], stderr).toEqual([0, "here\ngave up\n"]);
});

test("only an async action is a coroutine function", async () => {
  const script = `
import asyncio

def plain():
    "Say hello"

async def awaited():
    "Say hello"

print(asyncio.iscoroutinefunction(plain), asyncio.iscoroutinefunction(awaited))
`;
  const { stdout, stderr } = await project({ "main.lm": script }).run();

  expect(stdout, stderr).toBe("False True\n");
});

test.for([
  ["an idle", "await asyncio.sleep(3600)"],
  ["a busy", "while True: pass"],
])("Ctrl-C lets %s task clean up", async ([, work]) => {
  const script = `
import asyncio

async def main():
    try:
        print("started", flush=True)
        ${work}
    finally:
        await asyncio.sleep(0.001)
        print("cleaned up")

try:
    asyncio.run(main())
except KeyboardInterrupt:
    print("interrupted")
`;
  const { child, finished } = project({ "main.lm": script }).start();
  await once(child.stdout, "readable");
  child.kill("SIGINT");

  expect((await finished).stdout).toBe("started\ncleaned up\ninterrupted\n");
});

test("a deadlock is an error that shows where the script waits", async () => {
  const script = `
import asyncio

async def main():
    await asyncio.wait_for(asyncio.sleep(0), 3600)
    await asyncio.Queue().get()

asyncio.run(main())
`;
  const { status, stderr } = await project({ "main.lm": script }).run();

  expect(status).toBe(1);
  expect(stderr).toContain("every task is waiting");
  expect(stderr).toContain("await asyncio.Queue().get()");
});

test("only the exception that nobody retrieved is reported", async () => {
  const script = `
import asyncio

async def fail(error):
    raise error

async def main():
    asyncio.create_task(fail(KeyError("lost")))
    await asyncio.gather(fail(ValueError("seen")), return_exceptions=True)

asyncio.run(main())
`;
  const { status, stderr } = await project({ "main.lm": script }).run();

  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^Task exception was never retrieved\n.*raise error\nKeyError: 'lost'\n$/s,
  );
  expect(stderr).not.toContain("seen");
});
