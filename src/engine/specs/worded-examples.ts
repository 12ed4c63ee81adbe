// Has a model restate the examples that are written in words.
import { type Assistant, say } from "./assistant";
import { type Example, readExample } from "./examples";
import { type Line, mistake, Problem } from "./problem";
import { translationPrompt } from "./prompts";
import type { Spec } from "./spec";

export interface WordedExample {
  functionName: string;
  line: Line;
}

export async function translate(
  worded: WordedExample[],
  spec: Spec,
  assistant: Assistant,
): Promise<Example[]> {
  if (worded.length === 0) return [];
  const lines = worded.map(({ line }) => line);
  const reply = await assistant.ask([say("user", translationPrompt(spec, lines))]);
  // The last line of a reply that was cut off may look whole.
  const answers = reply.text.split("\n").slice(0, reply.cutOff ? -1 : undefined);
  return worded.map((example, index) => {
    const numbered = new RegExp(`^\\s*${index + 1}[.):]\\s+`);
    const offered = answers.filter((each) => numbered.test(each) || worded.length === 1);
    const readings = offered.flatMap((each) => reading(each.replace(numbered, ""), example, spec));
    if (readings.length === 1) return readings[0];
    throw mistake(
      example.line,
      "this example could not be turned into a check",
      `Write the call and its exact result, with quotes around text: * ${example.functionName}('a') = 'A'`,
    );
  });
}

function reading(text: string, { line, functionName }: WordedExample, spec: Spec): Example[] {
  try {
    const example = readExample({ ...line, text: text.trim() }, functionName, spec);
    return example === undefined ? [] : [{ ...example, line }];
  } catch (thrown) {
    // The mistake is the model's, and not the spec's.
    if (thrown instanceof Problem) return [];
    throw thrown;
  }
}
