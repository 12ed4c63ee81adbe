// Carries out `lamia init`: asks, writes, and says what to type next.

import { resolve } from "node:path";
import { INTERRUPTED } from "../../common/exit-status";
import { findObstacle, type Obstacle } from "../../engine/setup/first-run";
import { examineIgnoring } from "../../engine/setup/key-file";
import { FIRST_SCRIPT, writeStarterFiles } from "../../engine/setup/starter-files";
import { textOption, type Values } from "../options/reading";
import { settingsOf } from "../options/settings";
import { statusOf } from "../paths";
import { UsageError } from "../usage-error";
import { Cancelled } from "./interview";
import { askQuestions, providerNamed, usualAnswers } from "./questions";

export async function setUpProject(values: Values, words: string[]): Promise<number> {
  const [place = ".", extra] = words;
  if (extra !== undefined)
    throw new UsageError("only one folder can be set up", "Put quotes around a name with spaces.");
  if (statusOf(place)?.isDirectory() === false)
    throw new UsageError(`${place} is a file`, "Name a folder, or none for the current one.");
  try {
    await setUp(place, values);
    return 0;
  } catch (thrown) {
    if (thrown instanceof Cancelled) {
      process.stderr.write("lamia: stopped. Nothing was written.\n");
      return INTERRUPTED;
    }
    const { syscall, path, code } = thrown as NodeJS.ErrnoException;
    if (syscall === undefined) throw thrown;
    throw new UsageError(
      `${path ?? place} could not be written (${code})`,
      "Choose a folder that you may write to, as in: lamia init my-scripts",
    );
  }
}

async function setUp(place: string, values: Values): Promise<void> {
  const folder = resolve(place);
  const named = textOption(values, "provider");
  const provider = named === undefined ? undefined : providerNamed(named);
  const answers = values.has("yes") ? usualAnswers(provider) : await askQuestions(folder, provider);
  const lines = writeStarterFiles(folder, answers).map(({ name, isNew }) => {
    if (isNew) return `Wrote ${name}`;
    const overrules = name.startsWith("config.") && answers.model !== undefined;
    return `Kept your ${name}${overrules ? `. To use ${answers.model}, name it there.` : ""}`;
  });
  for (const { text, remedy } of examineIgnoring(folder))
    lines.push("", `Your ${text}.`, `${remedy}`);

  const obstacle = await findObstacle(settingsOf(new Map([["directory", folder]])));
  const steps = [
    ...(folder === process.cwd()
      ? []
      : [`Type: cd ${/^[\w./-]+$/.test(place) ? place : `"${place}"`}`]),
    ...(obstacle === undefined ? [] : [remedyFor(obstacle)]),
    `Type: lamia run ${FIRST_SCRIPT}`,
  ];
  lines.push("", "Next:", ...steps.map((step, index) => `  ${index + 1}. ${step}`));
  process.stdout.write(`${lines.join("\n")}\n`);
}

function remedyFor(obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case "key":
      return `Open the file .env, and fill in your key as: ${obstacle.variable}=your-key`;
    case "any key":
      return "Open the file .env, and fill in a key such as: OPENAI_API_KEY=your-key";
    case "ollama":
      return `Install Ollama from https://ollama.com, and type: ollama pull ${obstacle.modelId}`;
    case "settings":
      return "Mend the mistake in your settings. To see it, type: lamia doctor";
  }
}
