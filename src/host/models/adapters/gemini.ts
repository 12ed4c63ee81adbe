import { createGoogleGenerativeAI } from "@ai-sdk/google";
import type { Adapter, Target } from "../adapter";
import { askThrough } from "./language-model";

export function geminiAdapter(target: Target): Adapter {
  const { baseUrl, apiKey = "", fetch, modelId } = target;
  const baseURL = /\/v1\w*$/.test(baseUrl) ? baseUrl : `${baseUrl}/v1beta`;
  // The name becomes part of the address.
  const name = modelId.split("/").map(encodeURIComponent).join("/");
  const model = createGoogleGenerativeAI({ baseURL, apiKey, fetch }).chat(name);
  return {
    json: { anyRoot: true, optionalProperties: true, plainMode: true, besideTools: false },
    ask: askThrough(model, target),
  };
}
