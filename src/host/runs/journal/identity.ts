// What makes two requests, or two appends, the same one. Journals depend on it across releases.
import { createHash } from "node:crypto";
import type { HttpRequest } from "../../../protocol/http";
import type { ModelRequest } from "../../../protocol/models";
import { canonicalJson, digest } from "../digest";

/** A date with a time of day, or seconds or milliseconds since 1970. */
const TIME_STAMP =
  /(\d{4}-\d\d-\d\d)[T _](\d\d:\d\d(?::\d\d)?)(?:[.,]\d+)?(Z|[+-]\d\d:\d\d)?|\b(\d{10})(?:\d{3})?(?:\.\d+)?\b/g;
const JUST_NOW_MS = 120_000;

/** A row that is stamped with the present time is the same row when it is made again later. */
export function withoutClock(text: string, now: number = Date.now()): string {
  return text.replace(TIME_STAMP, (stamp, date, time, zone, seconds) => {
    const zones = zone === undefined ? ["", "Z"] : [zone];
    const readings = seconds
      ? [1000 * seconds]
      : zones.map((each) => Date.parse(`${date}T${time}${each}`));
    return readings.some((reading) => Math.abs(reading - now) < JUST_NOW_MS) ? "\0now" : stamp;
  });
}

function contentOf(content: string | Uint8Array): string {
  return withoutClock(
    typeof content === "string" ? content : Buffer.from(content).toString("latin1"),
  );
}

function sealingKey(parts: unknown): Buffer {
  return createHash("sha256").update(canonicalJson(parts)).digest();
}

/** Any model of a chain may have given the reply, so it is the chain that is asked. */
export function modelIdentity(request: ModelRequest): Buffer {
  const { messages, tools, toolChoice, responseSchema, chain = [request] } = request;
  const models = chain.map(({ model, options }) =>
    canonicalJson([model, { ...options, timeout: undefined }]),
  );
  return sealingKey([[...new Set(models)].sort(), messages, tools, toolChoice, responseSchema]);
}

/** Without the headers, where a token may well be another by the time that the run is resumed. */
export function httpIdentity({ method, url, body = new Uint8Array(), block }: HttpRequest): Buffer {
  return sealingKey([method, withoutClock(url), contentOf(body), block]);
}

export function appendIdentity(content: string | Uint8Array, block: string = ""): string {
  return digest(`${block}\n${contentOf(content)}`);
}

/** Tells identical requests apart by their occurrence. */
export class Slots {
  private readonly counts = new Map<string, number>();
  private readonly returned = new Map<string, number[]>();

  take(identity: Buffer): string {
    const name = digest(identity);
    const count = this.counts.get(name) ?? 0;
    const reused = this.returned.get(name)?.shift();
    if (reused === undefined) this.counts.set(name, count + 1);
    return `${name}.${reused ?? count}`;
  }

  /** A request that failed is no occurrence: its retry takes its place, here and after a resume. */
  giveBack(slot: string): void {
    const [name, occurrence] = slot.split(".");
    const free = [...(this.returned.get(name) ?? []), Number(occurrence)];
    free.sort((a, b) => a - b);
    this.returned.set(name, free);
  }
}
