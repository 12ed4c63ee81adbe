// `lamia run name.hu key=value`
import { call, getAttribute, type PyModule, str } from "../../runtime/core";
import { writeOutput } from "../../runtime/system/output";
import { promptName } from "../../syntax/prompt-file";

/** `module` has run the file at `path`. The command has checked the form of `settings`. */
export function askPromptFile(module: PyModule, path: string, settings: string[]): void {
  const values = new Map(
    settings.map((setting) => {
      const at = setting.indexOf("=");
      return [setting.slice(0, at).normalize("NFKC"), setting.slice(at + 1)];
    }),
  );
  writeOutput("stdout", `${str(call(getAttribute(module, promptName(path)), [], values))}\n`);
}
