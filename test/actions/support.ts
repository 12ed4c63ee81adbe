import { expect } from "vitest";
import { modelServer, type Reply } from "../support/model-server";
import { type Files, project } from "../support/project";

const QUICK_RETRIES = 'models: ["openai:test"]\nretry_config: { base_delay: 0.01 }\n';

/** Runs `script` as main.lm against a model that gives `replies`, which are model-written samples. */
export async function runScript(script: string, replies: Reply[] = [], files: Files = {}) {
  const model = await modelServer(replies);
  const folder = project({ "config.yaml": QUICK_RETRIES, "main.lm": script, ...files }, model.env);
  const result = await folder.run();
  return { ...result, model, folder, prompts: model.requests.map(({ prompt }) => prompt) };
}

/** Like `runScript`, for a script that must end well. */
export async function runWell(...args: Parameters<typeof runScript>) {
  const result = await runScript(...args);
  expect(result.status, result.stderr).toBe(0);
  return result;
}
