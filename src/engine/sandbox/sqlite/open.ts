import type { Database, SqlJsStatic } from "sql.js";

let library: Promise<SqlJsStatic> | undefined;

/** SQLite as WebAssembly. Its files are in memory: it has no way to the disk. */
export function loadSqlite(): Promise<SqlJsStatic> {
  library ??= (require("sql.js") as () => Promise<SqlJsStatic>)();
  return library;
}

/** The two bytes of the header that choose between a rollback journal and a write-ahead log. */
const JOURNAL_BYTES = [18, 20] as const;

export function openCopy(sqlite: SqlJsStatic, data: Uint8Array): Database {
  return new sqlite.Database(Uint8Array.from(data).fill(1, ...JOURNAL_BYTES));
}
