// From a table to what the script gets: a dict or a model for each row.
import { checkInterrupt, PyDict, PyList, type Value } from "../../runtime/core";
import type { FieldShape } from "../../schema";
import { validatorOf } from "../../schema/validate/compile";
import { Run } from "../../schema/validate/run";
import { type Converted, columnReader, type TextField, Unreadable } from "../text-values";
import { numberEvidence } from "../text-values/numbers";
import { columnsOf, headingOf, type RowShape } from "./columns";
import { SAMPLE_ROWS } from "./layout";
import { Problems } from "./problems";
import { namedColumns, type Table } from "./table";

/** One entry of the dict that is made of each row. */
interface Binding {
  key: string;
  position: number;
  isRequired: boolean;
  read(text: string): Converted;
}

const ROW_ENDS_EARLY = new Unreadable("missing", "The row ends before this column. Fill it in");

/** The columns that fields read as text say nothing about how numbers are written. */
function mayUseDecimalComma(table: Table, fields: readonly FieldShape[]): boolean {
  const { separator, header, columns } = table;
  const texts = fields
    .filter(({ shape }) => shape.kind === "str")
    .flatMap((field) => columnsOf(field, header));
  const showsComma = (column: string[], at: number): boolean =>
    !texts.includes(at) && "," in numberEvidence(column.slice(0, SAMPLE_ROWS)).separators;
  return separator === ";" || columns.some(showsComma);
}

function readerOf(
  table: Table,
  position: number,
  field: TextField,
  fields: readonly FieldShape[] = [],
): Binding["read"] {
  const { exactNumbers } = table;
  const column = table.columns[position];
  let isInDoubt: boolean | undefined;
  const surroundings = {
    mayUseDecimalComma: () => (isInDoubt ??= mayUseDecimalComma(table, fields)),
  };
  if (exactNumbers === undefined) return columnReader(field, column, surroundings);
  const typed = column.filter((text) => !exactNumbers.has(text));
  const readTyped = columnReader(field, typed, surroundings);
  const readExact = columnReader(field, [], { decimalSeparator: "." });
  return (text) => (exactNumbers.has(text) ? readExact(text) : readTyped(text));
}

function bindColumns(table: Table, field: TextField): Binding[] {
  return namedColumns(table).map(([key, position]) => ({
    key,
    position,
    isRequired: false,
    read: readerOf(table, position, field),
  }));
}

function bindFields(table: Table, fields: readonly FieldShape[], problems: Problems): Binding[] {
  const { header, headerLine } = table;
  const complain = (type: string, loc: string[], msg: string): void =>
    problems.add(headerLine, { type, loc, msg, input: new PyList(header) });
  const listed = (positions: number[]): string =>
    positions.map((at) => `'${header[at]}'`).join(", ");
  const all = listed(namedColumns(table).map(([, at]) => at));

  const found = fields.map((field) => columnsOf(field, header));
  const bindings = fields.flatMap((field, index): Binding[] => {
    const positions = found[index];
    const { isRequired, keys, name } = field;
    const advice =
      'Rename the column, or give the field json_schema_extra={"selector": "Its heading"}';
    if (positions.length > 1)
      complain(
        "csv_duplicate_column",
        [name],
        `The columns ${listed(positions)} all fit. ${advice}`,
      );
    if (positions.length === 0 && isRequired)
      complain(
        "missing",
        [name],
        `There is no column '${headingOf(field)}' among ${all}. ${advice}`,
      );
    return positions.map((position) => ({
      key: keys[0],
      position,
      isRequired,
      read: readerOf(table, position, field, fields),
    }));
  });
  // A model whose fields are all optional would accept any table, and lose all of it.
  if (bindings.length === 0 && fields.length > 0 && !fields.some(({ isRequired }) => isRequired))
    complain(
      "missing",
      [],
      `None of the columns ${fields.map(headingOf).join(", ")} is among ${all}`,
    );
  return bindings;
}

function bind(
  table: Table,
  shape: RowShape | undefined,
  strict: boolean,
  problems: Problems,
): Binding[] {
  if (shape?.kind !== "record")
    return bindColumns(table, { shape: shape?.value ?? { kind: "any" } });
  const bindings = bindFields(table, shape.fields, problems);
  const policy = strict ? "forbid" : shape.record.config.extra;
  const others = bindColumns(table, { shape: { kind: "any" } }).filter(
    (other) => !bindings.some(({ position }) => position === other.position),
  );
  for (const { key } of policy === "forbid" ? others : []) {
    const msg = `No field reads the column '${key}'. Take it out, or add a field for it`;
    problems.add(table.headerLine, { type: "extra_forbidden", loc: [key], msg, input: key });
  }
  // The model's own validators may want them, even where it keeps none.
  const seesAll = policy === "allow" || shape.record.hooksFor("modelValidator").length > 0;
  return seesAll ? [...others, ...bindings] : bindings;
}

export function valuesOf(table: Table, shape: RowShape | undefined, strict: boolean): Value[] {
  if (table.header.length === 0) return [];
  const problems = new Problems(table.name);
  const bindings = bind(table, shape, strict, problems);
  problems.raise();

  const { columns, shortRows } = table;
  const validate = shape && validatorOf(shape);
  // Cells are text, as dates are in JSON, and even a strict field has to take them so.
  const run = new Run({ isJson: true });
  const values = table.lines.map((line, index): Value => {
    checkInterrupt();
    const row = new PyDict();
    const length = shortRows.get(index) ?? columns.length;
    let unreadable: (string | number)[] | undefined;
    for (const { key, position, isRequired, read } of bindings) {
      const text = columns[position][index];
      let value = read(text);
      if (position >= length && isRequired && value === "") value = ROW_ENDS_EARLY;
      if (value instanceof Unreadable) {
        problems.add(line, { ...value, loc: [key], input: text });
        unreadable = [...(unreadable ?? []), key];
      } else if (value !== undefined) row.set(key, value);
    }
    const result = validate === undefined ? row : validate(row, run);
    if (result !== undefined) return result;
    for (const problem of run.problems.splice(0)) {
      if (!unreadable?.includes(problem.loc[0])) problems.add(line, problem);
    }
    return null;
  });
  problems.raise();
  return values;
}
