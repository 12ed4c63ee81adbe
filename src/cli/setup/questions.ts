// What `lamia init` asks, and what it assumes when it may not ask.
import { didYouMean } from "../../common/spelling";
import { hasKey, KNOWN_PROVIDERS } from "../../engine/setup/first-run";
import { type Answers, isTaken, settingsName } from "../../engine/setup/starter-files";
import { UsageError } from "../usage-error";
import { Interview } from "./interview";

const PROVIDERS = [...KNOWN_PROVIDERS.keys()];
const OLLAMA_MODEL = "llama3.2";
const REMARKS = new Map([
  ["openai", "GPT"],
  ["anthropic", "Claude"],
  ["gemini", "Google"],
  ["ollama", "free, on this computer, with no key"],
]);

export function providerNamed(written: string): string {
  const name = written.toLowerCase();
  if (PROVIDERS.includes(name)) return name;
  // It is not repeated, since it may be a key.
  throw new UsageError(
    "--provider needs the name of a provider",
    didYouMean(name, PROVIDERS) ?? `Choose one of ${PROVIDERS.join(", ")}.`,
  );
}

export function usualAnswers(provider: string | undefined): Answers {
  const known = KNOWN_PROVIDERS.get(provider ?? PROVIDERS[0]);
  return {
    model: provider && `${provider}:${known?.defaultModel ?? OLLAMA_MODEL}`,
    keyVariable: known?.keyVariables[0],
  };
}

/** Asks only for what there is a new file to keep in. */
export async function askQuestions(folder: string, given: string | undefined): Promise<Answers> {
  const writesKeys = !isTaken(folder, ".env");
  if (!writesKeys && isTaken(folder, settingsName(folder))) return usualAnswers(given);
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UsageError(
      "there is no terminal to ask questions on",
      "Run 'lamia init --yes', which asks nothing.",
    );
  }
  const interview = new Interview();
  try {
    const provider = given ?? (await askProvider(interview));
    const answers = usualAnswers(provider);
    const variables = KNOWN_PROVIDERS.get(provider)?.keyVariables ?? [];
    if (!writesKeys || variables.length === 0) return answers;
    if (!hasKey(variables, folder, process.env))
      return { ...answers, key: await askKey(interview, provider) };
    process.stdout.write(`You already have a key for ${provider}, so that one is used.\n`);
    return answers;
  } finally {
    interview.close();
    process.stdout.write("\n");
  }
}

async function askProvider(interview: Interview): Promise<string> {
  const menu = PROVIDERS.map((name, index) => {
    const remark = REMARKS.get(name);
    return `${String(index + 1).padStart(4)}  ${name}${remark ? ` (${remark})` : ""}\n`;
  });
  process.stdout.write(`Whose models should your scripts use?\n\n${menu.join("")}\n`);
  for (;;) {
    const answer = (await interview.ask("Type a number, or press Enter for 1: ")).toLowerCase();
    const provider = PROVIDERS.includes(answer) ? answer : PROVIDERS[Number(answer || 1) - 1];
    if (provider !== undefined) return provider;
    const hint = didYouMean(answer, PROVIDERS) ?? `Type a number from 1 to ${PROVIDERS.length}.`;
    process.stdout.write(`That is not in the list. ${hint}\n`);
  }
}

async function askKey(interview: Interview, provider: string): Promise<string> {
  process.stdout.write(
    `\nPaste the API key from your ${provider} account, and press Enter. It will not be shown.\n` +
      "To add it later, just press Enter.\n",
  );
  for (;;) {
    // People also paste the whole line from their provider's instructions.
    const key = (await interview.askSecret("Key: "))
      .replace(/^(?:export\s+)?[A-Z_]+_(?:KEY|TOKEN)\s*=\s*/, "")
      .replace(/^["'“‘](.*)["'”’]$/, "$1");
    if (/^(?!["'])[\x21-\x7e]*$/.test(key)) return key;
    process.stdout.write("That holds a space or another character that no key has. Try again.\n");
  }
}
