// `lamia doctor`. Each check goes through the code that a run uses, so the two cannot disagree.
import { join } from "node:path";
import { withoutIssuedKeys } from "../../common/issued-key";
import type { Config } from "../../host/config/config";
import { loadEnvironment } from "../../host/config/environment";
import { loadConfig } from "../../host/config/load";
import { Host } from "../../host/host";
import type { RunContext } from "../../host/run-context";
import type { RunSettings } from "../hosting";
import { type Finding, problemOf } from "./finding";
import { examineKeyFile } from "./key-file";
import { examineModels } from "./models";
import { examineBrowser, examineNode, examinePython } from "./programs";

type Check = (run: RunContext) => Finding[] | Promise<Finding[]>;

/** Gives each finding as soon as it is made, with every secret hidden. */
export async function* examine(settings: RunSettings): AsyncGenerator<Finding & { topic: string }> {
  const { workingFolder } = settings;
  const notes: Finding[] = [];
  const note = (text: string): void => void notes.push({ level: "note", text });
  const env = loadEnvironment(settings.env, workingFolder, note);
  const environmentNotes = notes.splice(0);
  const scriptPath = join(workingFolder, "main.lm");
  const host = new Host({ ...settings, scriptPath, scriptFolder: workingFolder, env });
  host.run.note = note;

  const checks: Record<string, Check> = {
    Node: () => [examineNode(process.versions.node)],
    Settings: async (run) => [describeSettings(await loadConfig(run))],
    Keys: () => [...environmentNotes, ...examineKeyFile(workingFolder, settings.env)],
    Models: examineModels,
    Browser: examineBrowser,
    Python: examinePython,
  };
  const redact = (text: string): string => withoutIssuedKeys(host.run.secrets.redact(text));
  try {
    for (const [topic, check] of Object.entries(checks)) {
      const findings = await findingsOf(check, host.run);
      for (const { level, text, remedy } of [...findings, ...notes.splice(0)]) {
        yield { topic, level, text: redact(text), remedy: remedy && redact(remedy) };
      }
    }
  } finally {
    await host.close();
  }
}

async function findingsOf(check: Check, run: RunContext): Promise<Finding[]> {
  try {
    return await check(run);
  } catch (thrown) {
    return [problemOf(thrown)];
  }
}

function describeSettings({ file }: Config): Finding {
  return { level: "ok", text: file ?? "there is no config.yaml, so the defaults hold" };
}
