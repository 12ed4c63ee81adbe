// A connection to the copy of a database, with Python's rules for transactions and parameters.
import type { Database, SqlValue } from "sql.js";
import {
  bytesValue,
  floatValue,
  intValue,
  makeFloat,
  makeInt,
  PyBytes,
  PyDict,
  PyObject,
  strValue,
  toArray,
  typeName,
  type Value,
} from "../../../runtime/core";
import { guarded, sqliteError } from "./errors";

/** Every connection to one file shares it. */
export interface Store {
  database: Database;
  /** The connection whose transaction is open. */
  writer?: Connection;
  refuse(attempt: string): never;
}

export interface Table {
  columns: string[];
  rows: Value[][];
  /** -1 for a statement that changes no rows. */
  changes: number;
}

const QUOTES_AND_COMMENTS = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const CHANGES_ROWS = /^(?:INSERT|UPDATE|DELETE|REPLACE)\b/i;
/** Against the real database these would make or open other files. */
const REACHES_FILES = /(?:^|;)\s*(?:ATTACH\b|VACUUM\b[^;]*\bINTO\b)/i;

export class Connection extends PyObject {
  rowFactory: Value = null;
  private isClosed = false;

  constructor(
    private readonly store: Store,
    /** Whether a change opens a transaction by itself. */
    private readonly beginsImplicitly: boolean,
  ) {
    super();
  }

  execute(sql: string, parameters: Value | undefined): Table {
    const code = this.admit(sql);
    const { database } = this.store;
    if (/;\s*[^\s;]/.test(code) && !/^CREATE\s+(?:TEMP\w*\s+)?TRIGGER/i.test(code))
      throw sqliteError("ProgrammingError", "You can only execute one statement at a time.");
    const values = bound(code, parameters);
    const changesRows = CHANGES_ROWS.test(code);
    return this.tracked(() => {
      if (changesRows && this.beginsImplicitly && this.store.writer === undefined)
        database.run("BEGIN");
      const statement = database.prepare(sql, values);
      try {
        const rows: Value[][] = [];
        // The library's types do not know of the option.
        const get = statement.get as (params: null, config: object) => (SqlValue | bigint)[];
        while (statement.step())
          rows.push(get.call(statement, null, { useBigInt: true }).map(fromSql));
        const changes = changesRows ? database.getRowsModified() : -1;
        return { columns: statement.getColumnNames(), rows, changes };
      } finally {
        statement.free();
      }
    });
  }

  executeScript(sql: string): void {
    this.admit(sql);
    this.end("COMMIT");
    this.tracked(() => this.store.database.exec(sql));
  }

  get lastRowId(): number {
    return this.store.database.exec("SELECT last_insert_rowid()")[0].values[0][0] as number;
  }

  end(how: "COMMIT" | "ROLLBACK"): void {
    if (this.store.writer === this) this.tracked(() => this.store.database.run(how));
  }

  close(): void {
    this.end("ROLLBACK");
    this.isClosed = true;
  }

  /** Gives the statement without its strings and comments. */
  private admit(sql: string): string {
    if (this.isClosed)
      throw sqliteError("ProgrammingError", "Cannot operate on a closed database.");
    const code = sql.replace(QUOTES_AND_COMMENTS, " ").trim();
    if (REACHES_FILES.test(code)) this.store.refuse("open another database file");
    if ((this.store.writer ?? this) === this) return code;
    throw sqliteError(
      "OperationalError",
      "database is locked",
      "An earlier connection made a change, and did not commit it.",
    );
  }

  private tracked<Result>(work: () => Result): Result {
    try {
      return guarded(work);
    } finally {
      this.store.writer = isInTransaction(this.store.database) ? this : undefined;
    }
  }
}

/** The library cannot be asked, but only one transaction can be open. */
function isInTransaction(database: Database): boolean {
  try {
    database.run("BEGIN; COMMIT");
    return false;
  } catch {
    return true;
  }
}

/** The value of each parameter of `code`, in SQLite's order. */
function bound(code: string, parameters: Value | undefined): SqlValue[] {
  const marks: string[] = code.match(/\?\d*|[:@$]\w+/g) ?? [];
  const slots = marks.filter((mark, index) => mark === "?" || marks.indexOf(mark) === index);
  if (parameters instanceof PyDict) {
    return slots.map((slot) => {
      const value = parameters.get(slot.slice(1));
      if (value !== undefined) return toSql(value);
      throw sqliteError("ProgrammingError", `no value was given for the parameter ${slot}`);
    });
  }
  const values = parameters === undefined ? [] : toArray(parameters);
  if (values.length === slots.length) return values.map(toSql);
  throw sqliteError(
    "ProgrammingError",
    `the statement has ${slots.length} parameters, but ${values.length} values were given`,
  );
}

function toSql(value: Value): SqlValue {
  if (value === null) return null;
  const whole = intValue(value);
  const plain =
    whole === undefined ? (floatValue(value) ?? strValue(value) ?? bytesValue(value)) : whole;
  // SQLite reads the digits back as an integer wherever a column wants one.
  if (plain !== undefined) return typeof plain === "bigint" ? String(plain) : plain;
  throw sqliteError(
    "ProgrammingError",
    `a parameter cannot be a ${typeName(value)}`,
    "Convert it to text or a number first.",
  );
}

function fromSql(value: SqlValue | bigint): Value {
  if (typeof value === "bigint") return makeInt(value);
  if (typeof value === "number") return makeFloat(value);
  return value instanceof Uint8Array ? new PyBytes(value) : value;
}
