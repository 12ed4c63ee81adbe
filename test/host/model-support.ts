import type { Message, ModelOptions, ModelRequest } from "../../src/protocol/models";
import { modelServer, type Reply } from "../support/model-server";
import { QUICK_RETRIES, testHost } from "./support";

export const user = (text: string): Message => ({
  role: "user",
  content: [{ type: "text", text }],
});

export const call = (options: ModelOptions = {}, model = "openai:m", messages = [user("Hi")]) => ({
  model,
  options,
  messages,
});

export const STOCK = {
  name: "stock",
  description: "How many we hold.",
  parameters: { type: "object", properties: { item: { type: "string" } }, required: ["item"] },
};

/** A host whose providers are all one scripted server. `URL` in `config` is its address. */
export async function provider(
  replies: Reply[],
  { config = "", always = undefined as Reply | undefined, env = {} } = {},
) {
  const server = await modelServer(replies, { always });
  const text = QUICK_RETRIES + config.replaceAll("URL", server.url);
  const host = testHost({ "config.yaml": text }, { ...server.everyEnv, ...env });
  return {
    server,
    ...host,
    /** Reads a stream to its completion or its failure. */
    async readAll(request: ModelRequest) {
      const opened = await host.answer("models.open", request);
      const texts: string[] = [];
      for (;;) {
        const outcome = await host.serve("models.read", opened);
        if (!outcome.ok) return { texts, failure: outcome.failure };
        const { text, completion } = outcome.value as any;
        if (completion) return { texts, completion };
        texts.push(text);
      }
    },
  };
}
