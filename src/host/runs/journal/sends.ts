// Keeps a resumed run from sending a POST, PUT, PATCH or DELETE a second time.

import { shownAddress } from "../../../common/address";
import { countedLarge } from "../../../common/counted";
import { seal, unseal } from "../../../common/sealing";
import type { HttpRequest, HttpResponse } from "../../../protocol/http";
import { HostError } from "../../failure";
import type { RunContext } from "../../run-context";
import type { Unanswered } from "../layers";
import { httpIdentity, Slots } from "./identity";
import type { JournalRecord } from "./records";

type SavedResponse = Omit<HttpResponse, "body"> & { body: string };

/** Starts the slot of a request in a `once` block, which a resumed run need not come to again. */
const IN_BLOCK = "once";

/** The server turned the request away. After any other 5xx it may have done the work. */
function wasRefused(status: number): boolean {
  return (status >= 400 && status < 500) || status === 501 || status === 503;
}

function neverLeft(thrown: unknown): boolean {
  if (!(thrown instanceof HostError)) return false;
  return thrown.reason === "unreachable" || !thrown.error.startsWith("ExternalOperation");
}

export class Sends {
  skipped = 0;
  /** The stopped run's requests that this one has not come to. Null where no answer is known. */
  private readonly ahead = new Map<string, string | null>();
  private readonly slots = new Slots();

  constructor(
    private readonly run: RunContext,
    private readonly write: (record: JournalRecord) => void,
    private readonly unanswered: Unanswered,
  ) {}

  restore(records: JournalRecord[]): void {
    for (const record of records) {
      if (record.type === "response") this.ahead.set(record.slot, record.sealed);
      // What one stopped run has done stays done, even if a later one tried it again and failed.
      else if (!("slot" in record) || this.ahead.get(record.slot)) continue;
      else if (record.type === "sending") this.ahead.set(record.slot, null);
      else if (record.type === "unsent") this.ahead.delete(record.slot);
    }
  }

  async send(request: HttpRequest, next: () => Promise<HttpResponse>): Promise<HttpResponse> {
    const identity = httpIdentity(request);
    const occurrence = this.slots.take(identity);
    const slot = (request.block === undefined ? "" : IN_BLOCK) + occurrence;
    const keep = (response: HttpResponse): HttpResponse => {
      const saved = { ...response, body: Buffer.from(response.body).toString("base64") };
      this.write({ type: "response", slot, sealed: seal(saved, identity) });
      return response;
    };

    const sealed = this.ahead.get(slot);
    const saved = sealed ? unseal<SavedResponse>(sealed, identity) : undefined;
    if (sealed !== undefined && !saved && this.unanswered === "stop") {
      this.slots.giveBack(occurrence);
      throw inDoubt(request);
    }
    this.ahead.delete(slot);
    if (saved) {
      this.skipped++;
      return { ...saved, body: new Uint8Array(Buffer.from(saved.body, "base64")) };
    }
    if (sealed !== undefined && this.unanswered === "assume-sent") {
      this.skipped++;
      const { url } = request;
      return keep({
        status: 202,
        statusText: "Accepted",
        url,
        headers: [],
        body: new Uint8Array(),
      });
    }

    this.write({ type: "sending", slot });
    const fail = (isUnsent: boolean): void => {
      if (isUnsent) this.write({ type: "unsent", slot });
      this.slots.giveBack(occurrence);
    };
    const response = await next().catch((thrown: unknown) => {
      fail(neverLeft(thrown));
      throw thrown;
    });
    if (response.status < 400) return keep(response);
    fail(wasRefused(response.status));
    return response;
  }

  warnOfLeftovers(): void {
    const count = [...this.ahead.keys()].filter((slot) => !slot.startsWith(IN_BLOCK)).length;
    if (count === 0) return;
    this.run.warn(
      `before the resume, the script sent ${countedLarge(count, "request")} that this run did not make. If its addresses or data differ from run to run, check the site for things that were done twice.`,
    );
  }
}

function inDoubt({ method, url }: HttpRequest): HostError {
  return new HostError(
    "ResumeError",
    `the stopped run sent this ${method} to ${shownAddress(url)} and got no clear answer, so it may have happened`,
    "Check at the site. If it did not happen, run again with --resume --resend. If it did, use --resume --assume-sent, which gives the script an empty response.",
  );
}
