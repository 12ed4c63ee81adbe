// The fixture and the reply are model-written.
import fs from "node:fs";
import { expect, test } from "vitest";
import { modelServer } from "../support/model-server";
import { project } from "../support/project";

test("a conversation that was saved in version 1 goes on", async () => {
  const model = await modelServer(["Booked."]);
  const files = {
    "saved.json": fs.readFileSync(new URL("fixtures/conversation-1.json", import.meta.url)),
    "config.yaml": 'models: ["gemini:gemini-2.5-flash"]',
    "main.lm": `history = "./saved.json" -> JSON
@by(llm(conversation=history))
def book():
    "Book it"
print(book(), len(history))
`,
  };
  const { stdout, stderr } = await project(files, model.everyEnv).run();
  expect(stdout, stderr).toBe("Booked. 6\n");
  expect(model.requests[0].body.contents.flatMap(({ parts }) => parts)).toMatchObject([
    { text: "Is a table free?" },
    { functionCall: { name: "free_tables", args: { guests: 2 } }, thoughtSignature: "old" },
    { functionResponse: { name: "free_tables", response: { content: "[4]" } } },
    { text: "Table 4 is." },
    { text: "Book it" },
  ]);
});
