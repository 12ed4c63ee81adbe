import { expect } from "vitest";
import { modelServer, type Reply } from "../support/model-server";
import { type Files, project } from "../support/project";

/** Lets a script check its own failures: `with fails(ValueError, "words") as caught:`. */
const CHECKS = `
from contextlib import contextmanager
from types import SimpleNamespace

@contextmanager
def fails(kind, words=""):
    caught = SimpleNamespace()
    try:
        yield caught
    except kind as error:
        assert words in str(error), str(error)
        caught.error = error
    else:
        raise AssertionError(f"no {kind.__name__}")
`;

export const PNG = Buffer.from("\x89PNG\r\n\x1a\nnot really a picture", "latin1");

interface Setup {
  /** Model-written samples. Every one must be asked for. */
  replies?: Reply[];
  always?: Reply;
  files?: Files;
  config?: string;
  env?: Record<string, string>;
  status?: number;
}

/** Runs `script`, in which `$MODEL` is the address of the scripted model. */
export async function run(script: string, setup: Setup = {}) {
  const { replies = [], always, files, env, config = "", status = 0 } = setup;
  const model = await modelServer(replies, { always });
  const folder = project(
    {
      "config.yaml": `models: ["openai:test"]\nretry_config: { max_attempts: 1 }\n${config}`,
      "checks.py": CHECKS,
      "main.lm": `from checks import fails\n${script.replaceAll("$MODEL", model.url)}`,
      ...files,
    },
    { ...model.env, ...env },
  );
  const result = await folder.run();
  expect(result.status, result.stderr).toBe(status);
  if (always === undefined) expect(model.requests).toHaveLength(replies.length);
  return {
    ...result,
    model,
    folder,
    prompts: model.requests.map(({ prompt }) => prompt),
    bodies: model.requests.map(({ body }) => body),
  };
}
