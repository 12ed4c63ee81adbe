// The everyday part of Python's `sqlite3`, for a sandbox, where the user's Python is out of reach.
import type { Database } from "sql.js";
import {
  defineMethods,
  defineProperties,
  functions,
  nativeModule,
  nativeType,
  type PyModule,
} from "../../../runtime/core";
import { absolutePath } from "../../../runtime/system/disk";
import type { Confinement } from "../messages";
import { Connection, type Store } from "./connection";
import { Cursor, cursorType, rowType } from "./cursor";
import { sqliteErrors } from "./errors";
import { loadSqlite, openCopy } from "./open";

const connectionType = nativeType("sqlite3.Connection", Connection, { final: true });

defineMethods(connectionType, {
  "cursor()": (self) => new Cursor(self),
  "execute(sql: str, parameters?, /)": (self, sql, parameters) =>
    new Cursor(self).execute(sql, parameters),
  "executemany(sql: str, rows, /)": (self, sql, rows) => new Cursor(self).executeMany(sql, rows),
  "executescript(sql: str, /)": (self, sql) => new Cursor(self).executeScript(sql),
  "commit()": (self) => self.end("COMMIT"),
  "rollback()": (self) => self.end("ROLLBACK"),
  "close()": (self) => self.close(),
  "__enter__()": (self) => self,
  "__exit__(type, error, traceback, /)": (self, type) =>
    self.end(type === null ? "COMMIT" : "ROLLBACK"),
});

defineProperties(connectionType, {
  row_factory: {
    get: (self) => self.rowFactory,
    set: (self, factory) => {
      self.rowFactory = factory;
    },
  },
});

export async function sqliteModule(
  databases: Confinement["databases"],
  refuse: Store["refuse"],
): Promise<PyModule> {
  const sqlite = await loadSqlite();
  const storeOf = (database: Database): Store => ({ database, refuse });
  const stores = new Map(
    [...databases].map(([path, data]) => [absolutePath(path), storeOf(openCopy(sqlite, data))]),
  );
  const find = (path: string): Store =>
    path === ":memory:"
      ? storeOf(new sqlite.Database())
      : (stores.get(absolutePath(path)) ?? refuse(`open the database ${path}`));

  const module = nativeModule("sqlite3", {
    ...sqliteErrors,
    Connection: connectionType,
    Cursor: cursorType,
    Row: rowType,
    ...functions({
      "connect(database: path, timeout?, *, isolation_level?, check_same_thread?)": (
        path,
        _,
        isolation,
      ) => new Connection(find(path), isolation !== null),
    }),
  });
  module.supplement = (name) =>
    name.startsWith("_") ? undefined : refuse(`use sqlite3.${name}, which is not built in`);
  return module;
}
