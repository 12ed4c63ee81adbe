import { constants } from "node:os";
import { type BuiltinExceptionName, call, errors, type PyException, type Value } from "../core";

type Description = [text: string, error?: BuiltinExceptionName, hint?: string];

/** C's wording for each error code, the class that Python raises for it, and what to try. */
export const ERROR_CODES: Record<string, Description> = {
  EPERM: ["Operation not permitted", "PermissionError"],
  ENOENT: ["No such file or directory", "FileNotFoundError"],
  ESRCH: ["No such process", "ProcessLookupError"],
  EINTR: ["Interrupted system call", "InterruptedError"],
  EIO: ["Input/output error"],
  EBADF: ["Bad file descriptor"],
  ECHILD: ["No child processes", "ChildProcessError"],
  EAGAIN: ["Resource temporarily unavailable", "BlockingIOError"],
  EACCES: [
    "Permission denied",
    "PermissionError",
    "Check that you may use this file, and that no other program has it open.",
  ],
  EBUSY: [
    "Device or resource busy",
    undefined,
    "Close the file in any other program, such as Excel, and run again.",
  ],
  EEXIST: ["File exists", "FileExistsError"],
  EXDEV: ["Invalid cross-device link"],
  ENOTDIR: ["Not a directory", "NotADirectoryError"],
  EISDIR: ["Is a directory", "IsADirectoryError", "This is a folder. Name a file inside it."],
  EINVAL: ["Invalid argument"],
  EMFILE: [
    "Too many open files",
    undefined,
    "Open files with 'with open(...) as f:', which closes them again.",
  ],
  ENOTTY: ["Inappropriate ioctl for device"],
  ENOEXEC: ["Exec format error", undefined, "Start the script with a line such as #!/bin/sh."],
  EFBIG: [
    "File too large",
    undefined,
    "This disk or account allows no larger file. Start a new one.",
  ],
  ENOSPC: [
    "No space left on device",
    undefined,
    "The disk is full. Free some space, and run again.",
  ],
  ESPIPE: ["Illegal seek"],
  EROFS: ["Read-only file system"],
  EPIPE: ["Broken pipe", "BrokenPipeError"],
  ENAMETOOLONG: ["File name too long"],
  ENOTEMPTY: ["Directory not empty"],
  ELOOP: ["Too many levels of symbolic links"],
  ESTALE: [
    "Stale file handle",
    undefined,
    "The file was moved or deleted while very many were open. Close files when done with them.",
  ],
  ECONNABORTED: ["Software caused connection abort", "ConnectionAbortedError"],
  ECONNRESET: ["Connection reset by peer", "ConnectionResetError"],
  ETIMEDOUT: ["Connection timed out", "TimeoutError"],
  ECONNREFUSED: ["Connection refused", "ConnectionRefusedError"],
};

export const ERROR_NUMBERS: Readonly<Record<string, number | undefined>> = constants.errno;

/** The error that Python raises for a code such as "ENOENT", about up to two paths. */
export function osError(code: string, path?: string, otherPath?: string): PyException {
  const [text, name = "OSError", hint] = ERROR_CODES[code] ?? [code];
  const args: Value[] = [ERROR_NUMBERS[code] ?? 0, text];
  if (path !== undefined) args.push(path);
  if (otherPath !== undefined) args.push(null, otherPath);
  const error = call(errors[name], args) as PyException;
  error.hint = hint;
  return error;
}
