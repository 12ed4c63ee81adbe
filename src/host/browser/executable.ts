// Finds a browser that is already on the machine.
import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { HostError } from "../failure";

type Environment = Readonly<Record<string, string | undefined>>;

const LINUX_COMMANDS = [
  "google-chrome-stable",
  "google-chrome",
  "chromium",
  "chromium-browser",
  "microsoft-edge-stable",
  "microsoft-edge",
];
const LINUX_PATHS = ["/opt/google/chrome/chrome", "/opt/microsoft/msedge/msedge"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_ROOTS = ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"];
const WINDOWS_PROGRAMS = [
  "Google\\Chrome\\Application\\chrome.exe",
  "Microsoft\\Edge\\Application\\msedge.exe",
  "Chromium\\Application\\chrome.exe",
];

/** The program that `LAMIA_BROWSER` names, else an installed browser, else Playwright's download. */
export function findBrowser(env: Environment): string | undefined {
  const chosen = env.LAMIA_BROWSER;
  if (!chosen) {
    return [...usualPlaces(process.platform, env), chromium.executablePath()].find(isProgram);
  }
  const found = [chosen, ...onPath(chosen, env)].find(isProgram);
  if (found) return path.resolve(found);
  throw new HostError(
    "ConfigurationError",
    `LAMIA_BROWSER is set to ${chosen}, but there is no such program`,
    "Set it to the full path of Chrome, Edge or Chromium, or unset it to let lamia look for one.",
  );
}

/** Where browsers install themselves, best first. */
export function usualPlaces(platform: NodeJS.Platform, env: Environment): string[] {
  if (platform === "win32") {
    // Windows ignores the case of variable names, and a copy of the environment does not.
    const roots = Object.entries(env).flatMap(([name, value]) =>
      value && WINDOWS_ROOTS.includes(name.toUpperCase()) ? [value] : [],
    );
    return WINDOWS_PROGRAMS.flatMap((program) => roots.map((root) => `${root}\\${program}`));
  }
  if (platform === "darwin") {
    const roots = env.HOME ? ["", env.HOME] : [""];
    return MAC_APPS.flatMap((app) =>
      roots.map((root) => `${root}/Applications/${app}.app/Contents/MacOS/${app}`),
    );
  }
  return [...LINUX_COMMANDS.flatMap((command) => onPath(command, env)), ...LINUX_PATHS];
}

function onPath(command: string, env: Environment): string[] {
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.join(folder, command));
}

function isProgram(location: string): boolean {
  try {
    accessSync(location, constants.X_OK);
    return statSync(location).isFile();
  } catch {
    return false;
  }
}
