/** A mistake on the command line. It ends the command with status 2. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

/** Explains the system's refusal of a file. Anything else is a fault in lamia, and is thrown on. */
export function fileMistake(thrown: unknown): UsageError {
  const { syscall, path = "a file", code } = thrown as NodeJS.ErrnoException;
  if (syscall === undefined) throw thrown;
  return new UsageError(
    `${path} could not be used (${code})`,
    "Check that it is yours to use, and that the disk is not full.",
  );
}
