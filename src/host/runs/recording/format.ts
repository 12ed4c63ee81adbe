// The file of `--record`: JSON that a person can read, compare and edit.
import { readFileSync } from "node:fs";
import type { Failure } from "../../../protocol/messages";
import type {
  CallSettings,
  ChainLink,
  Completion,
  ModelDescription,
} from "../../../protocol/models";
import { HostError } from "../../failure";
import { errorCode } from "../../private-files";

export const FORMAT = "lamia recording";
export const FORMAT_VERSION = 1;

/** Text of several lines is a list of them. */
export type Lines = string | string[];
export type Body = Lines | { base64: string };

/** What a model was asked. The model and its options are no part of it. */
export interface Prompt {
  messages: { role: string; text: Lines; images?: string[]; toolCalls?: string[] }[];
  tools?: unknown;
  toolChoice?: unknown;
  responseSchema?: unknown;
}

export interface ModelExchange {
  model: string;
  request: Prompt;
  /** How a stream came. Without a reply or a failure, the script stopped reading it. */
  pieces?: string[];
  reply?: Pick<Completion, "text"> & Partial<Omit<Completion, "cost">>;
  failure?: Failure;
}

export interface WebRequest {
  method: string;
  url: string;
  body?: Body;
}

export interface HttpExchange {
  request: WebRequest;
  response?: { status: number; statusText: string; url: string; headers: string[]; body: Body };
  failure?: Failure;
}

export interface Recording {
  format: typeof FORMAT;
  version: number;
  /** Each in the order of asking. */
  models: ModelExchange[];
  http: HttpExchange[];
  /** What the settings said, so that a replay needs none. Null names the configured chain. */
  chains: { names: string[] | null; links: ChainLink[] }[];
  descriptions: Record<string, ModelDescription>;
  settings?: CallSettings;
}

export function toLines(text: string): Lines {
  return text.includes("\n") ? text.split("\n") : text;
}

export function bytesOf(body: Body): Uint8Array {
  if (Array.isArray(body)) return bytesOf(body.join("\n"));
  return new Uint8Array(
    typeof body === "string" ? Buffer.from(body) : Buffer.from(body.base64, "base64"),
  );
}

export function readRecording(path: string): Recording {
  const refuse = (problem: string, hint: string = "Make it anew with --record."): HostError =>
    new HostError("ReplayError", `${path} ${problem}`, hint);
  let data: Partial<Recording> | null;
  try {
    data = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw refuse(`is not valid JSON: ${thrown.message}`);
    if (errorCode(thrown) === "ENOENT")
      throw refuse("does not exist", "Check the name, or make it first with --record.");
    throw refuse(`could not be read (${errorCode(thrown)})`, "Check the path after --replay.");
  }
  if (data?.format !== FORMAT) throw refuse("is not a recording");
  if (data.version !== FORMAT_VERSION)
    throw refuse(`is a recording of version ${data.version}`, "Update lamia to replay it.");
  const recording = { models: [], http: [], chains: [], descriptions: {}, ...data } as Recording;
  const flaw = flawIn(recording);
  if (flaw) throw refuse(`is damaged at ${flaw}`, "Mend it there, or make it anew with --record.");
  return recording;
}

/** Looks at the parts that people edit by hand. */
function flawIn({ models, http }: Recording): string | undefined {
  if (!Array.isArray(models) || !Array.isArray(http)) return "models or http";
  const model = models.findIndex(
    (each) =>
      !Array.isArray(each?.request?.messages) ||
      !(typeof each.reply?.text === "string" || each.failure || each.pieces),
  );
  if (model >= 0) return `models[${model}]`;
  const request = http.findIndex(
    (each) =>
      typeof each?.request?.url !== "string" ||
      !(each.failure || (Array.isArray(each.response?.headers) && each.response.body != null)),
  );
  return request >= 0 ? `http[${request}]` : undefined;
}
