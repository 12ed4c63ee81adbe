// Makes sure that there is a browser for the tests and the example.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { findBrowser } from "../src/host/browser/executable";
import { HostError } from "../src/host/failure";

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { stdio: "inherit", env }).status === 0;
}

function installWithApt(): boolean {
  if (process.getuid?.() !== 0 || !existsSync("/usr/bin/apt-get")) return false;
  console.log("Installing the chromium package with apt-get.");
  // One unreachable source fails the update, though the others may have what is needed.
  succeeds("apt-get", "update");
  return succeeds("apt-get", "install", "--yes", "--no-install-recommends", "chromium");
}

function download(): boolean {
  console.log("Downloading Playwright's Chromium.");
  const playwright = path.dirname(require.resolve("playwright-core/package.json"));
  const command = path.join(playwright, "cli.js");
  return succeeds(process.execPath, command, "install", "--no-shell", "chromium");
}

function provideBrowser(): string {
  const installed = findBrowser(process.env);
  if (installed) return installed;
  console.log("Found no Chrome, Edge or Chromium.");
  const added = (installWithApt() || download()) && findBrowser(process.env);
  if (added) return added;
  throw new HostError(
    "ConfigurationError",
    "No browser could be installed",
    "Install Google Chrome, Microsoft Edge or Chromium yourself, then run this again.",
  );
}

try {
  console.log(`Using the browser at ${provideBrowser()}`);
} catch (error) {
  if (!(error instanceof HostError)) throw error;
  console.error(`${error.message}. ${error.hint}`);
  process.exitCode = 1;
}
