// The part of reading that can be slow or hungry, which is why it runs on a thread of its own.
import type { Failure } from "../../protocol/messages";
import { toFailure } from "../failure";
import { type Source, unreadable } from "./source";

export type Job = Omit<Source, "note"> & { kind: "pdf" | "zip" | "html" };

export interface Extracted {
  text: string;
  notes: string[];
}

export type JobOutcome = Extracted | { failure: Failure };

/** The data of an "html" job is in UTF-8. */
export async function extract(job: Job): Promise<JobOutcome> {
  const notes: string[] = [];
  try {
    return { text: await textOf({ ...job, note: (text) => notes.push(text) }), notes };
  } catch (thrown) {
    return { failure: toFailure(thrown) };
  }
}

async function textOf(source: Source & Job): Promise<string> {
  if (source.kind === "pdf") return (await import("./pdf")).readPdf(source);
  if (source.kind === "zip") return (await import("./office")).readOfficeFile(source);
  const text = (await import("./html")).readableText(new TextDecoder().decode(source.data));
  if (text) return text;
  throw unreadable(
    source,
    "has no text: the page probably builds itself with scripts",
    'Open it with web.navigate(), and read it with web.get_text("body").',
  );
}
