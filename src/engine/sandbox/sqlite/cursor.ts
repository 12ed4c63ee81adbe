// `sqlite3.Cursor` and `sqlite3.Row`.
import {
  allocate,
  call,
  defineConstructor,
  defineMethods,
  defineProperties,
  getItem,
  indexError,
  iteratorObject,
  nativeType,
  PyList,
  PyObject,
  PyTuple,
  stopIteration,
  strValue,
  toArray,
  tuple,
  typeError,
  type Value,
} from "../../../runtime/core";
import type { Connection, Table } from "./connection";

const NO_TABLE: Table = { columns: [], rows: [], changes: -1 };

export class Cursor extends PyObject {
  table = NO_TABLE;
  lastRowId: number | null = null;
  private position = 0;
  private readonly rowFactory: Value;

  constructor(readonly connection: Connection) {
    super();
    this.rowFactory = connection.rowFactory;
  }

  execute(sql: string, parameters: Value | undefined): Cursor {
    this.table = this.connection.execute(sql, parameters);
    this.position = 0;
    this.lastRowId = this.connection.lastRowId;
    return this;
  }

  executeMany(sql: string, rows: Value): Cursor {
    let changes = 0;
    for (const row of toArray(rows)) changes += this.connection.execute(sql, row).changes;
    this.table = { ...NO_TABLE, changes };
    return this;
  }

  executeScript(sql: string): Cursor {
    this.connection.executeScript(sql);
    return this;
  }

  fetch(count: number): Value[] {
    const rows = this.table.rows.slice(this.position, this.position + count);
    this.position += rows.length;
    const { rowFactory } = this;
    return rows.map((row) =>
      rowFactory === null ? new PyTuple(row) : call(rowFactory, [this, new PyTuple(row)]),
    );
  }
}

export const cursorType = nativeType("sqlite3.Cursor", Cursor, { final: true });

defineMethods(cursorType, {
  "execute(sql: str, parameters?, /)": (self, sql, parameters) => self.execute(sql, parameters),
  "executemany(sql: str, rows, /)": (self, sql, rows) => self.executeMany(sql, rows),
  "executescript(sql: str, /)": (self, sql) => self.executeScript(sql),
  "fetchone()": (self) => self.fetch(1)[0] ?? null,
  "fetchmany(size?: int)": (self, size = 1) => new PyList(self.fetch(size)),
  "fetchall()": (self) => new PyList(self.fetch(Infinity)),
  "close()": (self) => {
    self.table = NO_TABLE;
  },
  "__iter__()": (self) => self,
  "__next__()": (self) => {
    const [row] = self.fetch(1);
    if (row === undefined) throw stopIteration();
    return row;
  },
});

defineProperties(cursorType, {
  connection: (self) => self.connection,
  rowcount: (self) => self.table.changes,
  lastrowid: (self) => self.lastRowId,
  description: ({ table: { columns } }) =>
    columns.length === 0
      ? null
      : new PyTuple(columns.map((name) => tuple(name, null, null, null, null, null, null))),
});

class Row extends PyObject {
  constructor(
    readonly columns: string[],
    readonly values: PyTuple,
  ) {
    super();
  }
}

export const rowType = nativeType("sqlite3.Row", Row, { final: true });

defineConstructor(rowType, "Row(cursor, values, /)", (cls, cursor, values) => {
  if (cursor instanceof Cursor && values instanceof PyTuple)
    return allocate(cls, Row, cursor.table.columns, values);
  throw typeError("Row() takes a cursor and a tuple");
});

defineMethods(rowType, {
  "keys()": (self) => new PyList([...self.columns]),
  "__len__()": (self) => self.columns.length,
  "__iter__()": (self) => iteratorObject(self.values),
  "__getitem__(key, /)": (self, key) => {
    const name = strValue(key)?.toLowerCase();
    if (name === undefined) return getItem(self.values, key);
    const index = self.columns.findIndex((column) => column.toLowerCase() === name);
    if (index < 0) throw indexError("No item with that key");
    return self.values.items[index];
  },
});
