// Stands in for a provider: whatever is asked, it gives the model-written sample-reply.json.
import { readFileSync } from "node:fs";
import path from "node:path";

export function sampleModel(): Response {
  const content = readFileSync(path.join(__dirname, "sample-reply.json"), "utf8");
  return Response.json({
    model: "bundled-reply",
    choices: [{ index: 0, message: { role: "assistant", content }, finish_reason: "stop" }],
  });
}
