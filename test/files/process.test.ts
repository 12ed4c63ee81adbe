import { once } from "node:events";
import fs from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { Host } from "../../src/host/host";
import { project } from "../support/project";

describe("standard input", () => {
  test("input, lines and the rest share one stream", async () => {
    const script = `
import sys
print(input("Name? "), repr(next(sys.stdin)), repr(sys.stdin.read()))
input()
`;
    const result = await project({ "main.lm": script }).run(undefined, { input: "é\ntwo\n3\n4" });

    expect(result.stdout).toBe("Name? é 'two\\n' '3\\n4'\n");
    expect(result.stderr).toContain("EOFError: EOF when reading a line");
  });

  test("a child inherits it", async () => {
    const script = 'import subprocess\nsubprocess.run(["cat"])';
    const result = await project({ "main.lm": script }).run(undefined, { input: "passed on" });

    expect(result.stdout).toBe("passed on");
  });
});

describe("children", () => {
  test("their output takes its turn with the script's", async () => {
    const script = `
import os, subprocess, sys
print(1)
subprocess.run("echo 2; echo a >&2", shell=True)
print(3)
print("b", file=sys.stderr)
os.system("echo 4")
subprocess.run(["echo", "c"], stdout=sys.stderr)
print(5)
`;
    const { stdout, stderr } = await project({ "main.lm": script }).run();

    expect([stdout, stderr]).toEqual(["1\n2\n3\n4\n5\n", "a\nb\nc\n"]);
  });

  test("Ctrl-C ends the child, and unclosed files are kept", async () => {
    const script = `
import subprocess
log = open("log.txt", "w")
try:
    subprocess.run("echo $$; exec sleep 60", shell=True)
finally:
    log.write("kept")
`;
    const folder = project({ "main.lm": script });
    const { child, finished } = folder.start();
    await once(child.stdout, "readable");
    child.kill("SIGINT");
    const { status, stdout } = await finished;

    expect(status).toBe(130);
    expect(() => process.kill(Number(stdout), 0)).toThrow("ESRCH");
    expect(folder.read("log.txt")).toBe("kept");
  });
});

test("an error loses no writes, and leaves no temporary folder", async () => {
  const script = `
import tempfile
tempfile.TemporaryDirectory(dir=".")
open("out.txt", "w").write("kept")
1 / 0
`;
  const folder = project({ "main.lm": script });

  expect((await folder.run()).status).toBe(1);
  expect(folder.read("out.txt")).toBe("kept");
  expect(fs.readdirSync(folder.folder).sort()).toEqual(["main.lm", "out.txt"]);
});

test("load_dotenv fills in the references of a .env that was there at the start", async () => {
  const script = `
import dotenv, os
dotenv.load_dotenv()
print(os.environ["URL"])
`;
  const files = { "main.lm": script, ".env": `HOST=here\nURL=http://\${HOST}/\n` };

  expect((await project(files).run()).stdout).toBe("http://here/\n");
});

describe("an embedded host", () => {
  const signal = new AbortController().signal;
  const embed = () => {
    const streams = {
      stdin: Readable.from(["in"]),
      stdout: new PassThrough(),
      stderr: new PassThrough(),
    };
    const folders = { workingFolder: ".", scriptFolder: "." };
    return {
      streams,
      run: new Host({ ...folders, env: {}, headed: false, quiet: true, streams }).run,
    };
  };

  test("learns of a key that the script sets, and keeps it secret", async () => {
    const { run } = embed();
    await run.request("process.setVariable", { name: "A_API_KEY", value: "made-up-key" }, signal);

    expect(run.env).toEqual({ A_API_KEY: "made-up-key" });
    expect(run.secrets.redact("bad made-up-key")).toBe("bad ***");
  });

  test("gives a child the run's own streams", async () => {
    const { run, streams } = embed();
    const started = await run.request(
      "process.start",
      {
        command: { shellLine: "cat; echo ' err' >&2" },
        folder: ".",
        env: { PATH: process.env.PATH },
        stdin: "stdin",
        stdout: "stdout",
        stderr: "merge",
        isDetached: false,
      },
      signal,
    );

    expect(await run.request("process.wait", { pid: started.pid, drains: false }, signal)).toBe(0);
    expect(await text(streams.stdout.end())).toBe("in err\n");
  });
});
