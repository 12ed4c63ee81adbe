// lamia doctor

import { type Command, helpFor } from "./command";
import { readOptions, runOptions, settingsOf } from "./options";
import { showReport } from "./setup/report";
import { UsageError } from "./usage-error";

export const doctorCommand: Command = {
  name: "doctor",
  summary: "Check Node, the settings, the keys, the browser and Python. It costs nothing.",
  usage: "lamia doctor [options]",
  example: "lamia doctor -C invoices",
  options: runOptions("directory", "config", "help"),
  execute,
};

async function execute(args: string[]): Promise<number> {
  const { values, words } = readOptions(doctorCommand, args);
  if (values.has("help")) {
    process.stdout.write(helpFor(doctorCommand));
    return 0;
  }
  if (words.length > 0) {
    throw new UsageError(
      `'${words[0]}' is one word too many`,
      "For another folder, write 'lamia doctor -C FOLDER'. For a script, write 'lamia check SCRIPT'.",
    );
  }
  const settings = settingsOf(values);
  return showReport(settings);
}
