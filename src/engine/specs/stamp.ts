// The two comment lines at the top of a compiled file. They tell whether its spec has changed, and
// whether someone has edited the file.
import { createHash } from "node:crypto";

export interface Stamp {
  /** The digest of all that the file was compiled from. */
  source: string;
  isTested: boolean;
  body: string;
}

const VERSION = 1;
const HEADER = /^\uFEFF?#[^\n]*\n# lamia-compiled (\d+) source=(\w+) body=(\w+) (\w+)\n\n?/;

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

export function stamped({ source, isTested, body }: Stamp, specName: string): string {
  const state = isTested ? "tested" : "untested";
  return [
    `# Compiled from ${specName}. To change it, edit that file and run 'lamia compile' again.`,
    `# lamia-compiled ${VERSION} source=${source} body=${digest(body)} ${state}`,
    "",
    body,
  ].join("\n");
}

export function isCompiled(text: string): boolean {
  return HEADER.test(text.replaceAll("\r\n", "\n"));
}

/** Undefined unless the text is just as this version wrote it. Git may have changed its line ends. */
export function readStamp(text: string): Stamp | undefined {
  const plain = text.replaceAll("\r\n", "\n");
  const [header = "", version, source, bodyDigest, state] = HEADER.exec(plain) ?? [];
  const body = plain.slice(header.length);
  return Number(version) === VERSION && bodyDigest === digest(body)
    ? { source, isTested: state === "tested", body }
    : undefined;
}
