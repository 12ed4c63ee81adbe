// Where a key that seems to be missing may really be.
import { statSync } from "node:fs";
import { join, relative } from "node:path";
import { editDistance } from "../../common/spelling";
import type { HostOptions } from "../run-context";

type Surroundings = Pick<HostOptions, "env" | "workingFolder" | "scriptFolder">;

/** Editors and file managers make it hard to save a name that starts with a dot. */
const MISNAMED_FILES = [".env.txt", "env.txt", "env", ".env.rtf"];
/** People know some providers by the name of their product. */
const PRODUCTS = new Map([
  ["chatgpt", "openai"],
  ["claude", "anthropic"],
  ["huggingface", "hf"],
]);
/** One letter away from a shorter name is somebody else's, as TF_TOKEN is from HF_TOKEN. */
const SHORTEST_MISSPELT = 9;

/** A sentence to go before the usual advice, with a space after it, or else "". */
export function overlookedKey(variables: string[], surroundings: Surroundings): string {
  const advice = misspeltVariable(variables, surroundings) ?? unreadFile(surroundings);
  return advice === undefined ? "" : `${advice} `;
}

function misspeltVariable(variables: string[], { env }: Surroundings): string | undefined {
  for (const [name, value] of Object.entries(env)) {
    const meant = value.trim() && variables.find((variable) => isSlipFor(name, variable));
    if (meant) return `${name} is set. Did you mean ${meant}?`;
  }
  return undefined;
}

function isSlipFor(name: string, variable: string): boolean {
  if (variable.length >= SHORTEST_MISSPELT && editDistance(name.toUpperCase(), variable) <= 1)
    return true;
  return /api|key|token/i.test(name) && ownerOf(name) === ownerOf(variable);
}

/** "openai" for OPEN_AI_KEY. */
function ownerOf(name: string): string {
  const owner = name.toLowerCase().replace(/api|key|token|secret|[_.-]/g, "");
  return PRODUCTS.get(owner) ?? owner;
}

function unreadFile({ workingFolder, scriptFolder }: Surroundings): string | undefined {
  const misnamed = MISNAMED_FILES.find((name) => isFile(join(workingFolder, name)));
  if (misnamed) return `The file ${misnamed} is not read: if it holds your key, rename it to .env.`;
  if (relative(workingFolder, scriptFolder) === "" || !isFile(join(scriptFolder, ".env")))
    return undefined;
  return `The .env in ${scriptFolder} is read only when you run lamia in that folder.`;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
