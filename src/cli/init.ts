// lamia init

import { type Command, helpFor } from "./command";
import { readOptions, runOptions } from "./options";
import { setUpProject } from "./setup/new-project";

export const initCommand: Command = {
  name: "init",
  summary: "Set up a folder, with your key and a first script.",
  usage: "lamia init [options] [folder]",
  example: "lamia init invoices",
  options: {
    provider: { value: "NAME", description: "Use this provider of models, such as openai" },
    yes: { short: "y", description: "Ask nothing" },
    ...runOptions("help"),
  },
  execute,
};

async function execute(args: string[]): Promise<number> {
  const { values, words } = readOptions(initCommand, args);
  if (values.has("help")) {
    process.stdout.write(helpFor(initCommand));
    return 0;
  }
  return setUpProject(values, words);
}
