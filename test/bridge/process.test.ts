// Finding, starting and ending the user's Python, and what the user is told when that goes wrong.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";
import { python, WITH_SAMPLE_PACKAGE } from "./support";

function run(script: string, env: Record<string, string> = WITH_SAMPLE_PACKAGE) {
  return project({ "main.lm": script, "helpers.lm": "" }, env).run();
}

function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // An orphan stays listed where nothing reaps it, as in some containers.
    const status = `/proc/${pid}/stat`;
    return !(fs.existsSync(status) && fs.readFileSync(status, "utf8").includes(") Z "));
  } catch {
    return false;
  }
}

describe("with no Python", () => {
  const NO_PYTHON = { LAMIA_PYTHON: "/nonexistent" };

  test.for([
    [
      "from PIL import Image",
      /No module named 'PIL'\n.*'\/nonexistent' was not found.*pip install pillow/,
    ],
    ["import jsno", /Did you mean 'json'\?/],
    ["import helper", /Did you mean 'helpers'\?/],
    [
      "import os\nos.getloadavg()",
      /AttributeError: module 'os' has no attribute 'getloadavg'\n.*LAMIA_PYTHON/,
    ],
    ["from math import sqr", /ImportError: cannot import name 'sqr'.*\n.*Did you mean 'sqrt'\?/],
    [
      "import signal",
      /ImportError: 'signal' works on the Python interpreter.*\n.*KeyboardInterrupt/,
    ],
  ] as const)("%s", async ([script, message]) => {
    const { status, stderr } = await run(script, NO_PYTHON);
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
  });
});

describe.skipIf(!python)("with Python", () => {
  test("a missing package is named with the command for that interpreter", async () => {
    const { stderr } = await run("import surely_not_installed");
    expect(stderr).toContain(`${python} -m pip install surely_not_installed`);
  });

  test.skipIf(process.platform === "win32")("the project's environment is used", async () => {
    const work = project({ "main.lm": "import site\nprint(site.PREFIXES[0])" });
    execFileSync(python as string, ["-m", "venv", "--without-pip", work.path(".venv")]);
    expect((await work.run()).stdout).toBe(`${work.path(".venv")}\n`);
  });

  test("a probe for a private name does not start it", async () => {
    const work = project(
      {
        "main.lm": "import math\nprint(hasattr(math, '__wrapped__'))",
        "site/sitecustomize.py": "print('started')",
      },
      { ...WITH_SAMPLE_PACKAGE, PYTHONPATH: "site" },
    );
    expect((await work.run()).stdout).toBe("False\n");
  });

  test("an uncaught error says where the package raised it", async () => {
    const { stderr } = await run("import sample\nsample.fail(sample.PackageError, 'broken')");
    expect(stderr).toMatch(
      /main\.lm:2[\s\S]*sample\.PackageError: broken\n.*sample\.py:\d+, in fail/,
    );
  });

  test("what is written straight to a descriptor keeps its place", async () => {
    const script =
      "import sample\nprint('a')\nsample.os.write(1, b'{b\\n')\nprint(sample.echo('c'))";
    expect((await run(script)).stdout).toBe("a\n{b\nc\n");
  });

  test("an object of the script's cannot be pickled", async () => {
    const { stderr } = await run("import pickle\nclass Own: pass\npickle.dumps(Own())");
    expect(stderr).toContain("TypeError: cannot pickle 'Own' object: it lives in the script");
  });

  test("a decorator that Python would not see is refused", async () => {
    const { stderr } = await run(
      "import dataclasses, sample\n@dataclasses.dataclass\nclass Own(sample.Box):\n  size: int",
    );
    expect(stderr).toMatch(/TypeError: .* cannot be added to 'Own'.*\n.*Remove the decorator/);
  });

  test("a callback can ask a model", async () => {
    const server = await modelServer(["Paris"]);
    const script =
      'import sample\ndef capital(country):\n  "Capital of {country}?"\nprint(sample.call(capital, "France"))';
    const { stdout } = await run(script, { ...WITH_SAMPLE_PACKAGE, ...server.env });
    expect(stdout).toBe("Paris\n");
    expect(server.requests[0].prompt).toContain("Capital of France?");
  });

  test("a crash is an error that the script can catch", async () => {
    const script =
      "import sample\ntry:\n  sample.os._exit(9)\nexcept RuntimeError as error:\n  print(error)";
    expect(await run(script)).toMatchObject({
      status: 0,
      stdout: "the Python that runs installed packages ended with status 9\n",
    });
  });

  test("files that were left open are flushed", async () => {
    const work = project(
      { "main.lm": "import sample\nfile = sample.open_file('a')\nfile.write('kept')" },
      WITH_SAMPLE_PACKAGE,
    );
    await work.run();
    expect(work.read("a")).toBe("kept");
  });

  test("Ctrl-C ends a foreign call, and Python stays usable", async () => {
    const script =
      "import sample\ntry:\n  sample.nap()\nexcept KeyboardInterrupt:\n  print(sample.echo('interrupted'))";
    const { child, finished } = project({ "main.lm": script }, WITH_SAMPLE_PACKAGE).start();
    await once(child.stdout, "readable");
    child.kill("SIGINT");
    expect((await finished).stdout).toMatch(/^\d+\ninterrupted\n$/);
  });

  test("Python ends when lamia is killed", async () => {
    const work = project({ "main.lm": "import sample\nsample.nap()" }, WITH_SAMPLE_PACKAGE);
    const { child, finished } = work.start();
    await once(child.stdout, "readable");
    child.kill("SIGKILL");
    const pid = Number((await finished).stdout);
    expect(pid).toBeGreaterThan(0);
    await vi.waitFor(() => expect(isAlive(pid)).toBe(false), 10_000);
  });

  test("a thread that waits for the script is an error, not a hang", async () => {
    const { status, stderr } = await run(`
import queue, threading
jobs = queue.Queue()
def worker():
    while True:
        jobs.get()
        jobs.task_done()
threading.Thread(target=worker, daemon=True).start()
jobs.put(1)
jobs.join()
`);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /RuntimeError: a thread is waiting for the rest[\s\S]*ThreadPoolExecutor/,
    );
  });
});
