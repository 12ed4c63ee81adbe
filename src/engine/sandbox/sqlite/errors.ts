import { errors, exception, exceptionType, type PyException } from "../../../runtime/core";

const BaseError = exceptionType("sqlite3.Error", errors.Exception);
const DatabaseError = exceptionType("sqlite3.DatabaseError", BaseError);

export const sqliteErrors = {
  Error: BaseError,
  DatabaseError,
  IntegrityError: exceptionType("sqlite3.IntegrityError", DatabaseError),
  OperationalError: exceptionType("sqlite3.OperationalError", DatabaseError),
  ProgrammingError: exceptionType("sqlite3.ProgrammingError", DatabaseError),
};

export function sqliteError(
  type: keyof typeof sqliteErrors,
  message: string,
  hint?: string,
): PyException {
  return exception(sqliteErrors[type], [message], hint);
}

/** Raises SQLite's own failures, which come with a message and no code, as Python's. */
export function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Error)) throw thrown;
    const isIntegrity = /constraint failed|datatype mismatch/.test(thrown.message);
    throw sqliteError(isIntegrity ? "IntegrityError" : "OperationalError", thrown.message);
  }
}
