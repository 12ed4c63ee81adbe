// Whether the programs that lamia leans on are there, and start.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { findBrowser } from "../../host/browser/executable";
import { launchBrowser } from "../../host/browser/launch";
import { loadConfig } from "../../host/config/load";
import { HostError } from "../../host/failure";
import { withDeadline } from "../../host/http/timers";
import type { RunContext } from "../../host/run-context";
import { type Finding, problemOf } from "./finding";

const OLDEST_NODE = "20.18.1";
const PYTHON_SECONDS = 20;
const PYTHON_REMEDY =
  "Only scripts that import a Python package need it. " +
  "Install Python 3.8 or later from https://www.python.org, or set LAMIA_PYTHON to its path.";

export function examineNode(version: string): Finding {
  if (version.localeCompare(OLDEST_NODE, "en", { numeric: true }) >= 0)
    return { level: "ok", text: version };
  return {
    level: "problem",
    text: `${version} is older than ${OLDEST_NODE}, which lamia needs`,
    remedy: "Install the LTS version from https://nodejs.org, and then lamia again.",
  };
}

export async function examineBrowser(run: RunContext): Promise<Finding[]> {
  const program = findBrowser(run.env);
  const config = await loadConfig(run).catch(() => undefined);
  try {
    const browser = await launchBrowser(run, config?.web.browser.headless === false);
    await browser.close();
    return [{ level: "ok", text: `${program}, version ${browser.version()}` }];
  } catch (thrown) {
    const problem = problemOf(thrown);
    if (program !== undefined) return [problem];
    return [{ ...problem, level: "note", text: "none found; only scripts that use web need one" }];
  }
}

export async function examinePython(run: RunContext): Promise<Finding[]> {
  const python = await withDeadline(
    PYTHON_SECONDS,
    new AbortController().signal,
    () => new HostError("OSError", "it does not answer", PYTHON_REMEDY),
    (signal) => run.request("python.start", null, signal),
  );
  if (!python.isRunning) {
    // Whoever names a Python means to use it.
    const level = run.env.LAMIA_PYTHON ? "problem" : "note";
    return [{ level, text: python.reason, remedy: PYTHON_REMEDY }];
  }
  const { stdout } = await promisify(execFile)(python.command, ["--version"], {
    cwd: run.workingFolder,
    env: run.env,
  });
  const version = stdout.replace("Python", "version").trim();
  return [{ level: "ok", text: `${python.command}, ${version}` }];
}
