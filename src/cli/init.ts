// lamia init
import type { Command } from "./command";
import { withOptions } from "./options/reading";
import { runOptions } from "./options/shared";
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
  execute: (args) => withOptions(initCommand, args, setUpProject),
};
