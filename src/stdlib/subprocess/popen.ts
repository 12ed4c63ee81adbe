// subprocess.Popen.

import { constants } from "node:os";
import type { OutputStream } from "../../protocol/terminal";
import {
  allocate,
  asFloat,
  call,
  callMethod,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  errors,
  isError,
  isTruthy,
  type Keywords,
  nativeType,
  PyBytes,
  type PyException,
  PyObject,
  repr,
  strValue,
  tuple,
  type Value,
} from "../../runtime/core";
import { TextFile, textOver } from "../../runtime/io/text-file";
import { request } from "../../runtime/system/effects";
import { setAttributes } from "../support/attributes";
import { ChildPipe } from "./pipes";
import { timeoutExpired } from "./results";
import { PIPE, startChild } from "./start";

type PipeEnd = ChildPipe | TextFile | null;

const { SIGKILL, SIGTERM } = constants.signals;
const POSITIONAL_SETTINGS = ["bufsize", "executable", "stdin", "stdout", "stderr"];
/** A child got the same Ctrl-C, and has this long to end by itself. */
const INTERRUPT_GRACE_SECONDS = 0.25;
const LONGEST_REPR = 80;

export class Popen extends PyObject {
  args: Value = null;
  pid = 0;
  returncode: number | null = null;
  stdin: PipeEnd = null;
  stdout: PipeEnd = null;
  stderr: PipeEnd = null;

  start(args: Value, settings: Keywords): this {
    this.args = args;
    this.pid = startChild(args, settings);
    const [encoding, errors] = ["encoding", "errors"].map((name) =>
      strValue(settings.get(name) ?? null),
    );
    const isText = wantsText(settings);
    for (const name of ["stdin", "stdout", "stderr"] as const) {
      if (settings.get(name) !== PIPE) continue;
      const pipe = new ChildPipe(this.pid, name);
      this[name] = isText ? textOver(pipe, { encoding, errors }) : pipe;
    }
    return this;
  }

  /** The exit code, or null if the child still runs after `seconds`. */
  poll(seconds?: number, drains: boolean = false): number | null {
    if (this.returncode !== null && !drains) return this.returncode;
    const timeoutMs = seconds === undefined ? undefined : Math.max(0, 1000 * seconds);
    const code = request("process.wait", { pid: this.pid, timeoutMs, drains });
    this.returncode ??= code;
    return code;
  }

  wait(timeout: Value = null, drains: boolean = false): number {
    const code = this.poll(timeout === null ? undefined : asFloat(timeout), drains);
    if (code !== null) return code;
    const error = call(timeoutExpired, [this.args, timeout]) as PyException;
    if (drains)
      setAttributes(error, { output: this.soFar("stdout"), stderr: this.soFar("stderr") });
    throw error;
  }

  communicate(input: Value = null, timeout: Value = null): [stdout: Value, stderr: Value] {
    const { stdin } = this;
    if (stdin !== null && !stdin.closed) {
      ((stdin instanceof TextFile ? stdin.buffer : stdin) as ChildPipe).lastWrites = [];
      if (isTruthy(input)) callMethod(stdin, "write", input);
      stdin.close();
    }
    this.wait(timeout, true);
    return [readAndClose(this.stdout), readAndClose(this.stderr)];
  }

  signal(signal: number): void {
    if (this.returncode === null) request("process.signal", { pid: this.pid, signal });
  }

  closePipes(): void {
    for (const pipe of [this.stdout, this.stderr, this.stdin]) pipe?.close();
  }

  private soFar(stream: OutputStream): Value {
    const data = request("process.peek", { pid: this.pid, stream });
    return data.length === 0 ? null : new PyBytes(data);
  }
}

function wantsText(settings: Keywords): boolean {
  const names = ["text", "universal_newlines", "encoding", "errors"];
  return names.some((name) => isTruthy(settings.get(name) ?? null));
}

function readAndClose(pipe: PipeEnd): Value {
  if (pipe === null) return null;
  if (pipe.closed) return pipe instanceof TextFile ? "" : new PyBytes(new Uint8Array());
  const content = callMethod(pipe, "read");
  pipe.close();
  return content;
}

export const popenType = nativeType("subprocess.Popen", Popen, { hasDict: true });

defineConstructor(popenType, "Popen(*args, **kwargs)", (cls) => allocate(cls, Popen));
defineClassMethods(popenType, { "__class_getitem__(item, /)": (cls) => cls });
defineMethods(popenType, {
  "__init__(args, *settings, **keywords)": (self, args, positional, settings) => {
    for (const [index, value] of positional.entries())
      settings.set(POSITIONAL_SETTINGS[index], value);
    self.start(args, settings);
  },
  "poll()": (self) => self.poll(0),
  "wait(timeout?)": (self, timeout) => self.wait(timeout),
  "communicate(input?, timeout?)": (self, input, timeout) =>
    tuple(...self.communicate(input, timeout)),
  "send_signal(sig: int)": (self, signal) => self.signal(signal),
  "terminate()": (self) => self.signal(SIGTERM),
  "kill()": (self) => self.signal(SIGKILL),
  "__enter__()": (self) => self,
  "__exit__(exc_type, value, traceback)": (self, type) => {
    self.closePipes();
    self.poll(type === errors.KeyboardInterrupt ? INTERRUPT_GRACE_SECONDS : undefined);
  },
  "__repr__()": (self) => {
    const text = `<${self.type.name}: returncode: ${repr(self.returncode)} args: ${repr(self.args)}>`;
    return text.length > LONGEST_REPR ? `${text.slice(0, LONGEST_REPR - 4)}...>` : text;
  },
});
defineProperties(popenType, {
  args: (self) => self.args,
  pid: (self) => self.pid,
  returncode: (self) => self.returncode,
  stdin: (self) => self.stdin,
  stdout: (self) => self.stdout,
  stderr: (self) => self.stderr,
});

/** Starts a child for the length of `work`, and kills it if that is cut short. */
export function withChild<Result>(
  args: Value,
  settings: Keywords,
  work: (child: Popen) => Result,
): Result {
  const child = new Popen().start(args, settings);
  try {
    return work(child);
  } catch (thrown) {
    if (isError(thrown, errors.KeyboardInterrupt)) child.poll(INTERRUPT_GRACE_SECONDS);
    child.signal(SIGKILL);
    child.poll();
    throw thrown;
  } finally {
    child.closePipes();
  }
}
