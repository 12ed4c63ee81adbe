// lamia doctor
import type { Command } from "./command";
import { type Values, withOptions } from "./options/reading";
import { settingsOf } from "./options/settings";
import { runOptions } from "./options/shared";
import { showReport } from "./setup/report";
import { UsageError } from "./usage-error";

export const doctorCommand: Command = {
  name: "doctor",
  summary: "Check Node, the settings, the keys, the browser and Python. It costs nothing.",
  usage: "lamia doctor [options]",
  example: "lamia doctor -C invoices",
  options: runOptions("directory", "config", "help"),
  execute: (args) => withOptions(doctorCommand, args, execute),
};

async function execute(values: Values, words: string[]): Promise<number> {
  if (words.length > 0) {
    throw new UsageError(
      `'${words[0]}' is one word too many`,
      "For another folder, write 'lamia doctor -C FOLDER'. For a script, write 'lamia check SCRIPT'.",
    );
  }
  return showReport(settingsOf(values));
}
