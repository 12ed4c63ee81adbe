import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { decodeSettings } from "./decode";

const ASSIGNMENT = /^\s*(?:export\s+|set\s+|\$env:)?([A-Za-z_][\w.-]*)\s*(?:=|:\s)(.*)$/is;
const DOUBLE_QUOTED = /^\s*"((?:\\.|[^"\\])*)"[^\S\n]*(?:#[^\n]*)?(?=\n|$)/s;
/** Single quotes, and the curly ones that word processors put in. */
const LITERAL = /^\s*['‘“]([^'’”]*)['’”][^\S\n]*(?:#[^\n]*)?(?=\n|$)/;

/**
 * The variables of a run: the environment's, then those of `./.env`, then `~/.lamia/.env`.
 * An empty value gives way to a later one, so a blank line in a template hides no key.
 * `note` hears of lines and files that could not be read.
 */
export function loadEnvironment(
  processEnv: Readonly<Record<string, string | undefined>>,
  workingFolder: string,
  note: (text: string) => void = () => {},
): Record<string, string> {
  const home = processEnv.HOME || processEnv.USERPROFILE || homedir();
  const files = [path.join(workingFolder, ".env"), path.join(home, ".lamia", ".env")];
  const sources = [Object.entries(processEnv), ...files.map((file) => readVariables(file, note))];
  const variables = new Map<string, string>();
  for (const source of sources) {
    for (const [name, value] of source) {
      if (value !== undefined && !variables.get(name)) variables.set(name, value);
    }
  }
  return Object.fromEntries(variables);
}

function readVariables(file: string, note: (text: string) => void): Map<string, string> {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    // `.env` is also a common name for the folder of a Python virtual environment.
    if (!found || found.isDirectory()) return new Map();
    return parseVariables(decodeSettings(readFileSync(file), file, note), (line) =>
      note(`${file}:${line}: this line is ignored. Write it as NAME=value, or start it with #.`),
    );
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOTDIR") note(`${file} could not be read (${code}). Check its permissions.`);
    return new Map();
  }
}

/** The dotenv package and Node's own parser both cut `pass#word` short without a word. */
function parseVariables(text: string, onBadLine: (line: number) => void): Map<string, string> {
  const variables = new Map<string, string>();
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const assignment = ASSIGNMENT.exec(lines[index]);
    if (!assignment) {
      if (!/^\s*(#|$)/.test(lines[index])) onBadLine(index + 1);
      continue;
    }
    const [, name, rest] = assignment;
    if (!/^\s*["'‘“]/.test(rest)) {
      variables.set(name, rest.replace(/\s#.*/s, "").trim());
      continue;
    }
    const quoted = readQuoted([rest, ...lines.slice(index + 1)].join("\n"));
    if (quoted) {
      variables.set(name, quoted.value);
      index += quoted.extraLines;
    } else {
      onBadLine(index + 1);
    }
  }
  return variables;
}

/** A quoted value may run over several lines. Undefined when its quote is never closed. */
function readQuoted(text: string): { value: string; extraLines: number } | undefined {
  const escaped = DOUBLE_QUOTED.exec(text);
  const match = escaped ?? LITERAL.exec(text);
  if (!match) return undefined;
  const value = escaped
    ? match[1].replace(/\\(["\\n])/g, (_, char) => (char === "n" ? "\n" : char))
    : match[1];
  return { value, extraLines: match[1].split("\n").length - 1 };
}
