// Whether the `.env` of a folder is private, and whether it has the last word.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import ignore from "ignore";
import { loadEnvironment } from "../../host/config/environment";
import { KNOWN_PROVIDERS } from "../../host/models/providers";
import type { Finding } from "./finding";

const OPEN_TO_OTHERS = 0o044;

export function examineKeyFile(folder: string, shell: NodeJS.ProcessEnv): Finding[] {
  const status = existsSync(join(folder, ".env")) ? statSync(join(folder, ".env")) : undefined;
  if (!status?.isFile()) return [];
  const findings = [...overruledKeys(folder, shell), ...examineIgnoring(folder)];
  if (process.platform !== "win32" && status.mode & OPEN_TO_OTHERS) {
    findings.push({
      level: "note",
      text: "other users of this computer can read .env",
      remedy: "Run: chmod 600 .env",
    });
  }
  return findings;
}

/** Nothing is found in a folder that shows no sign of git. */
export function examineIgnoring(folder: string): Finding[] {
  const usesGit = [".git", ".gitignore"].some((name) => existsSync(join(folder, name)));
  if (!usesGit || ignore().add(rulesIn(folder)).ignores(".env")) return [];
  return [
    {
      level: "note",
      text: ".gitignore does not cover .env, so git could publish your key",
      remedy: "Add a line that says .env to .gitignore.",
    },
  ];
}

/** Read as git reads it: rules in UTF-16, as PowerShell writes them, match nothing. */
function rulesIn(folder: string): string {
  try {
    return readFileSync(join(folder, ".gitignore"), "utf8");
  } catch {
    return "";
  }
}

/** An old key in the shell's profile makes a new one in the file seem not to work. */
function overruledKeys(folder: string, shell: NodeJS.ProcessEnv): Finding[] {
  const written = loadEnvironment({ HOME: shell.HOME, USERPROFILE: shell.USERPROFILE }, folder);
  return [...KNOWN_PROVIDERS.values()]
    .flatMap(({ keyVariables }) => keyVariables)
    .filter((name) => shell[name] && written[name] && shell[name] !== written[name])
    .map((name) => ({
      level: "note",
      text: `this terminal has its own ${name}, which is used in place of the one in .env`,
      remedy: "To use the one in .env, remove the variable where your system or shell sets it.",
    }));
}
