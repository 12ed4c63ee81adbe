// Turns the arguments of Popen into a running child.
import type { ChildOptions, Wiring } from "../../protocol/process";
import type { OutputStream } from "../../protocol/terminal";
import {
  asInt,
  asPath,
  bytesValue,
  callMethod,
  indexError,
  intValue,
  isTruthy,
  type Keywords,
  mappingEntries,
  notImplementedError,
  strValue,
  toArray,
  typeError,
  typeOf,
  type Value,
  valueError,
} from "../../runtime/core";
import { DiskFile } from "../../runtime/io/disk-file";
import { STANDARD_NAMES } from "../../runtime/io/standard-streams";
import { TextFile } from "../../runtime/io/text-file";
import { absolutePath, disk, folders } from "../../runtime/system/disk";
import { request } from "../../runtime/system/effects";
import { osError } from "../../runtime/system/os-error";
import { ChildPipe } from "./pipes";

export const PIPE = -1;
export const STDOUT = -2;
export const DEVNULL = -3;

const SUPPORTED = new Set([
  ...["bufsize", "executable", "stdin", "stdout", "stderr", "close_fds", "shell", "cwd", "env"],
  ...["universal_newlines", "text", "encoding", "errors", "start_new_session", "restore_signals"],
]);
const UNSUPPORTED = new Set([
  ...["preexec_fn", "startupinfo", "creationflags", "pass_fds", "user", "group", "extra_groups"],
  ...["umask", "pipesize", "process_group"],
]);

function checkSettings(settings: Keywords): void {
  for (const [name, value] of settings) {
    if (SUPPORTED.has(name)) continue;
    if (!UNSUPPORTED.has(name))
      throw typeError(`Popen.__init__() got an unexpected keyword argument '${name}'`);
    if (isTruthy(value)) throw notImplementedError(`subprocess does not support ${name} in lamia`);
  }
}

function word(value: Value): string {
  const text = asPath(value);
  if (text.includes("\0")) throw valueError("embedded null byte");
  return text;
}

/** Quotes words as Windows programs take them apart again. */
export function windowsLine(words: readonly string[]): string {
  const quoted = words.map((text) => {
    const escaped = text.replace(/(\\*)"/g, '$1$1\\"');
    return /^$|[ \t]/.test(text) ? `"${escaped.replace(/\\+$/, "$&$&")}"` : escaped;
  });
  return quoted.join(" ");
}

function commandOf(args: Value, settings: Keywords): ChildOptions["command"] {
  const isSingle =
    strValue(args) !== undefined || bytesValue(args) || typeOf(args).lookup("__fspath__");
  const words = (isSingle ? [args] : toArray(args)).map(word);
  if (words.length === 0) throw indexError("list index out of range");
  const given = settings.get("executable") ?? null;
  const executable = given === null ? undefined : word(given);
  if (!isTruthy(settings.get("shell") ?? false)) return words.with(0, executable ?? words[0]);
  // A POSIX shell runs the first item of a list, and takes the others as $0, $1 and so on.
  if (process.platform !== "win32") return [executable ?? "/bin/sh", "-c", ...words];
  return { shellLine: isSingle ? words[0] : windowsLine(words), shell: executable };
}

function wiringOf(target: Value, inherited: Wiring): Wiring {
  if (target === null) return inherited;
  if (target === PIPE) return "pipe";
  if (target === DEVNULL) return "ignore";
  const descriptor = asInt(intValue(target) ?? callMethod(target, "fileno"));
  return STANDARD_NAMES[descriptor] ?? { descriptor };
}

function folderOf(given: Value): string {
  if (given === null) return folders.working;
  const path = asPath(given);
  if (!disk.stat(path).isDirectory()) throw osError("ENOTDIR", path);
  return absolutePath(path);
}

function environmentOf(given: Value): Record<string, string> {
  if (given === null) return { ...process.env } as Record<string, string>;
  const entries = mappingEntries(given) ?? toArray(callMethod(given, "items")).map(toArray);
  return Object.fromEntries(entries.map(([name, value]) => [word(name), word(value)]));
}

/** Gives the child's process id. */
export function startChild(args: Value, settings: Keywords): number {
  checkSettings(settings);
  const setting = (name: string): Value => settings.get(name) ?? null;
  const command = commandOf(args, settings);
  const input = setting("stdin");
  const source = input instanceof TextFile ? input.buffer : input;
  // Node cannot move a descriptor's offset, so a file that was read or rewound is sent by pipe.
  const isCopied = source instanceof DiskFile && !source.isAtOwnOffset;
  const stdin: ChildOptions["stdin"] =
    source instanceof ChildPipe
      ? { child: source.pid, stream: source.channel as OutputStream }
      : wiringOf(isCopied ? PIPE : input, "stdin");

  const program = Array.isArray(command) ? command[0] : (command.shell ?? "/bin/sh");
  if (program === "") throw osError("EACCES", program);
  const started = request("process.start", {
    command,
    folder: folderOf(setting("cwd")),
    env: environmentOf(setting("env")),
    stdin,
    stdout: wiringOf(setting("stdout"), "stdout"),
    stderr: setting("stderr") === STDOUT ? "merge" : wiringOf(setting("stderr"), "stderr"),
    isDetached: isTruthy(setting("start_new_session")),
  });
  if ("errorCode" in started) {
    const error = osError(started.errorCode, program);
    if (started.errorCode === "ENOENT") {
      error.hint = program.includes(" ")
        ? 'Give the program and its arguments as a list, as in ["ls", "-l"].'
        : "Check that the program is installed, and that its folder is in PATH.";
    }
    throw error;
  }
  if (isCopied) request("process.endInput", { pid: started.pid, data: source.read() });
  return started.pid;
}
