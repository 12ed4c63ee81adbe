// A host in a throwaway folder, asked directly instead of through a script.
import { PassThrough, Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { Host } from "../../src/host/host";
import type { HostOptions } from "../../src/host/run-context";
import type { Answer, Payload, Request, RequestKind } from "../../src/protocol/messages";
import { NO_OLLAMA } from "../support/no-ollama";
import { type Files, project } from "../support/project";

export const QUICK_RETRIES = "retry_config: { base_delay: 0.001 }\n";

export function testHost(
  files: Files = {},
  env: Record<string, string> = {},
  options: Partial<HostOptions> = {},
) {
  const place = project(files);
  const notes: string[] = [];
  const stderr = new Writable({
    write(chunk, _, done) {
      notes.push(String(chunk));
      done();
    },
  });
  const host = new Host({
    workingFolder: place.folder,
    scriptFolder: place.path("scripts"),
    env: { ...NO_OLLAMA, ...env },
    headed: false,
    quiet: false,
    streams: { stdin: new PassThrough(), stdout: new PassThrough(), stderr },
    ...options,
  });
  onTestFinished(() => host.close());
  const serve = (kind: RequestKind, payload: unknown, signal = new AbortController().signal) =>
    host.serve({ kind, payload } as Request, signal);
  return {
    host,
    place,
    notes,
    serve,
    async answer<Kind extends RequestKind>(kind: Kind, payload: Payload<Kind>) {
      const outcome = await serve(kind, payload);
      if (!outcome.ok) throw new Error(JSON.stringify(outcome.failure));
      return outcome.value as Answer<Kind>;
    },
    /** The failure as a user reads it: `Name: message`, then the hint on its own line. */
    async failure<Kind extends RequestKind>(kind: Kind, payload: Payload<Kind>) {
      const outcome = await serve(kind, payload);
      if (outcome.ok) throw new Error(`expected a failure, got ${JSON.stringify(outcome.value)}`);
      const { error, message, hint } = outcome.failure;
      return `${error}: ${message}\n${hint}`;
    },
  };
}

export const utf16 = (text: string) => Buffer.from(text, "utf16le");
