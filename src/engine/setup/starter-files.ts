// The files that `lamia init` writes.
import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_NAMES } from "../../host/config/load";
import { errorCode, PRIVATE_FILE } from "../../host/private-files";

export const FIRST_SCRIPT = "hello.lm";

export interface Answers {
  /** As `provider:model`. Without one, a run takes the first provider that has a key. */
  model?: string;
  /** Absent for a provider that needs no key. */
  keyVariable?: string;
  key?: string;
}

export interface Outcome {
  name: string;
  isNew: boolean;
}

const IGNORED = `# Keys, saved logins and the records of runs stay on this computer.
.env
.lamia/
.lamia_cache/
.lamia_sessions/
`;

const GREETING = `# A function whose body is just a string asks a model.
def greet(name):
    "Say hello to {name} in one friendly sentence."

print(greet("Ada"))
`;

function settingsText({ model }: Answers): string {
  const chain = model
    ? ["model_chain:", `  - name: ${JSON.stringify(model)}`]
    : [
        "# Until one is named here, the first provider that has a key in .env is used.",
        "#model_chain:",
        '#  - name: "openai:gpt-4o-mini"',
      ];
  return [
    "# The models to ask, in order. 'lamia doctor' checks this file.",
    ...chain,
    "",
    "# To stop each run once it has cost this many US dollars, remove the # from both lines.",
    "#limits:",
    "#  max_cost: 1",
    "",
  ].join("\n");
}

function keysText({ keyVariable, key = "" }: Answers): string {
  const line = keyVariable ? `${keyVariable}=${key}\n` : "";
  return `# Keys and passwords, one NAME=value a line. Do not share this file.\n${line}`;
}

export function isTaken(folder: string, name: string): boolean {
  return lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
}

/** A new config.yaml would hide a config.yml. */
export function settingsName(folder: string): string {
  return CONFIG_NAMES.find((name) => isTaken(folder, name)) ?? CONFIG_NAMES[0];
}

/** Writes those that are not there yet. The key comes after the rule that hides it from git. */
export function writeStarterFiles(folder: string, answers: Answers): Outcome[] {
  const create = (name: string, text: string, mode?: number): Outcome => {
    try {
      writeFileSync(join(folder, name), text, { flag: "wx", mode });
      return { name, isNew: true };
    } catch (thrown) {
      if (errorCode(thrown) !== "EEXIST") throw thrown;
      return { name, isNew: false };
    }
  };
  mkdirSync(folder, { recursive: true });
  return [
    create(".gitignore", IGNORED),
    create(".env", keysText(answers), PRIVATE_FILE),
    create(settingsName(folder), settingsText(answers)),
    create(FIRST_SCRIPT, GREETING),
  ];
}
