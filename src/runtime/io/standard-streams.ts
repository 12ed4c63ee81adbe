// sys.stdin, sys.stdout and sys.stderr.
import type { OutputStream } from "../../protocol/terminal";
import { concatBytes } from "../codecs";
import { addMembers, runtimeError, setOwn, storageOf, type Value } from "../core";
import { sysModule } from "../modules/sys";
import { request } from "../system/effects";
import { flushOutput, terminals, writeOutput } from "../system/output";
import { SystemStream } from "./buffered";
import { NO_BYTES } from "./byte-stream";
import { type TextFile, textOver } from "./text-file";

/** In the order of their descriptors. */
export const STANDARD_NAMES = ["stdin", "stdout", "stderr"] as const;
export type StandardName = (typeof STANDARD_NAMES)[number];

export class StandardStream extends SystemStream {
  constructor(readonly channel: StandardName) {
    super(`<${channel}>`, channel === "stdin" ? "rb" : "wb");
  }

  override get isTerminal(): boolean {
    return terminals[this.channel];
  }

  override fileno(): number {
    return STANDARD_NAMES.indexOf(this.channel);
  }

  override writeText(text: string): void {
    writeOutput(this.channel as OutputStream, text);
  }

  override flush(): void {
    if (this.channel === "stdout") flushOutput();
  }

  protected pull(): Uint8Array {
    return request("terminal.read", null) ?? NO_BYTES;
  }

  protected push(data: Uint8Array): void {
    // A view would take all of its underlying memory across to the host.
    writeOutput(this.channel as OutputStream, concatBytes([data]));
  }
}

function standardFile(name: StandardName): TextFile {
  const file = textOver(new StandardStream(name), {
    encoding: "utf-8",
    errors: name === "stderr" ? "backslashreplace" : "strict",
    newline: process.platform === "win32" ? undefined : "\n",
  });
  setOwn(file, "mode", name === "stdin" ? "r" : "w");
  return file;
}

for (const name of STANDARD_NAMES) {
  const file = standardFile(name);
  addMembers(sysModule, { [name]: file, [`__${name}__`]: file });
}

/** Whatever the script has made `sys.stdout`, or one of the other two. */
export function currentStream(name: StandardName): Value {
  const members = storageOf(sysModule);
  const file = name === "stdout" ? members.$stdout : members[`$${name}`];
  if (file === undefined) throw runtimeError(`lost sys.${name}`);
  return file;
}
