import { type Browser, chromium, type LaunchOptions } from "playwright-core";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import { findBrowser } from "./executable";
import { reasonOf } from "./faults";

/** The browser contacts only the sites that the script opens. */
const QUIET_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
  "--no-pings",
];
const SANDBOX_REFUSED = /sandboxing failed|no usable sandbox|SUID sandbox|new namespace/i;

export async function launchBrowser(run: RunContext, headed: boolean): Promise<Browser> {
  const executablePath = findBrowser(run.env);
  if (!executablePath) {
    throw new HostError(
      "ConfigurationError",
      "this script needs a browser, and none was found",
      "Install Google Chrome (https://www.google.com/chrome), Microsoft Edge or Chromium. " +
        "If you have one in an unusual place, set LAMIA_BROWSER to its full path.",
    );
  }
  if (headed && process.platform === "linux" && !run.env.DISPLAY && !run.env.WAYLAND_DISPLAY) {
    throw new HostError(
      "ConfigurationError",
      "the browser cannot show a window, because there is no display here",
      "Leave out --headed, and any `headless: false` in config.yaml.",
    );
  }
  try {
    return await launchSandboxed(run, {
      executablePath,
      headless: !headed,
      args: QUIET_FLAGS,
      env: run.env,
      // Signals are the command's: logins are saved first, and only then is the browser closed.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  } catch (error) {
    throw new HostError(
      "ConfigurationError",
      `the browser at ${executablePath} did not start: ${reasonOf(error)}`,
      "Check that it opens by itself, or set LAMIA_BROWSER to another Chrome, Edge or Chromium.",
    );
  }
}

async function launchSandboxed(run: RunContext, options: LaunchOptions): Promise<Browser> {
  const isRoot = process.getuid?.() === 0;
  try {
    // Chromium refuses to run as root with its sandbox on.
    return await chromium.launch({ ...options, chromiumSandbox: !isRoot });
  } catch (error) {
    if (isRoot || !SANDBOX_REFUSED.test(String(error))) throw error;
    run.note("this system does not allow the browser's sandbox, so open only sites that you trust");
    return chromium.launch({ ...options, chromiumSandbox: false });
  }
}
