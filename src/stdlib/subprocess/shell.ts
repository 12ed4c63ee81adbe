// os.system and os.popen.

import { nativeFunction, repr, setOwn, type Value, valueError } from "../../runtime/core";
import type { TextFile } from "../../runtime/io/text-file";
import { keywordsOf } from "../support/attributes";
import { Popen, withChild } from "./popen";
import { PIPE } from "./start";

/** An exit code as POSIX's wait() reports it. */
function waitStatus(code: number): number {
  if (process.platform === "win32") return code;
  return code < 0 ? -code : code << 8;
}

export function runShell(command: string): number {
  return waitStatus(withChild(command, new Map([["shell", true]]), (child) => child.wait()));
}

export function openShell(command: string, mode: string): Value {
  if (mode !== "r" && mode !== "w") throw valueError(`invalid mode ${repr(mode)}`);
  const end = mode === "r" ? "stdout" : "stdin";
  const settings = keywordsOf({ shell: true, text: true, [end]: PIPE });
  const child = new Popen().start(command, settings);
  const file = child[end] as TextFile;
  const close = nativeFunction("close()", () => {
    file.close();
    return waitStatus(child.wait()) || null;
  });
  setOwn(file, "close", close);
  return file;
}
