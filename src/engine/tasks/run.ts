import { call, getAttribute, type PyModule, str, toArray } from "../../runtime/core";
import { fileModule, runModuleFile, runModuleText } from "../../runtime/modules/files";
import { loadedModules, sysModule } from "../../runtime/modules/sys";
import { writeOutput } from "../../runtime/system/output";
import { dialectOf, promptName } from "../../syntax/source";

export function runScript(path: string, text: string | null): void {
  const main = fileModule("__main__", path);
  loadedModules.set("__main__", main);
  runFileOrText(main, path, text);
  if (dialectOf(path) === "prompt") askPromptFile(main, path);
}

export function runFileOrText(module: PyModule, path: string, text: string | null): void {
  if (text === null) runModuleFile(module, path);
  else runModuleText(module, path, text);
}

/** `lamia run name.hu key=value`. The command has checked the form of the settings. */
function askPromptFile(module: PyModule, path: string): void {
  const settings = toArray(getAttribute(sysModule, "argv")).slice(1).map(str);
  const values = new Map(
    settings.map((setting) => {
      const at = setting.indexOf("=");
      return [setting.slice(0, at).normalize("NFKC"), setting.slice(at + 1)];
    }),
  );
  writeOutput("stdout", `${str(call(getAttribute(module, promptName(path)), [], values))}\n`);
}
