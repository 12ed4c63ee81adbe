// A `# type` section: a table, whose heading row names the fields.
import "../../runtime";
import { looksBinary } from "../../common/text-encoding";
import { headerPosition, layoutOf, sampleOf } from "../../formats/csv/layout";
import { isMarkdownRule, markdownRows, type Row } from "../../formats/csv/lines";
import { isName } from "./expressions";
import { readNamedFile, textOf } from "./files";
import { type Line, mistake } from "./problem";

export interface DataType {
  name: string;
  fields: { name: string; annotation: string }[];
  /** The first few rows, for the model to see. */
  samples: string[][];
  line: Line;
}

const MOST_SAMPLES = 5;
const WHOLE_NUMBER = /^-?(?:0|[1-9]\d*)$/;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** `title` is the type's name, perhaps followed by that of a CSV file. */
export function readType(title: string, line: Line, body: Line[]): DataType {
  const [, name = "", file] = /^(\S+)(?:\s+["']?(.*?)["']?)?$/.exec(title) ?? [];
  if (!isName(name) || (file !== undefined && !file.includes("."))) {
    throw mistake(
      line,
      `'${title}' cannot be the name of a type`,
      "Use one word, as in '# type Employee' or '# type Employee staff.csv'.",
    );
  }
  const written = body.map(({ text }) => (/^\s*```/.test(text) ? "" : text));
  const [header, ...rows] = tableIn(file === undefined ? written : fileLines(line, file));
  if (header === undefined)
    throw mistake(line, `${name} has no fields`, "List them on the next line, like: name, age");

  const columns = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
  const lineOf = (row: Row): Line => (file === undefined ? body[row.line - 1] : line);
  const long = rows.find(({ cells }) => cells.slice(columns.length).some(Boolean));
  if (long !== undefined) {
    throw mistake(
      lineOf(long),
      `${file === undefined ? "this row" : `line ${long.line} of ${file}`} has more values than ${name} has fields`,
      "Put double quotes around a value that holds a comma.",
    );
  }
  const fields = columns.map((heading, index) => ({
    name: fieldName(heading, index),
    annotation: annotationFor(rows.map(({ cells }) => cells[index] ?? "")),
  }));
  const twin = fields.find((field, at) => fields.slice(0, at).some((f) => f.name === field.name));
  if (twin !== undefined)
    throw mistake(lineOf(header), `two fields are called '${twin.name}'`, "Rename one of them.");
  const samples = rows.slice(0, MOST_SAMPLES).map(({ cells }) => cells.slice(0, columns.length));
  return { name, fields, samples, line };
}

function fileLines(line: Line, file: string): string[] {
  const data = readNamedFile(line, file);
  if (looksBinary(data)) throw mistake(line, `${file} is not a CSV file`, "Save it as CSV.");
  return textOf(data).split("\n");
}

function tableIn(lines: string[]): Row[] {
  if (lines.some(isMarkdownRule)) return markdownRows(lines);
  const { text, separator } = layoutOf(lines.join("\n"), []);
  const sample = sampleOf(text, separator);
  return sample.slice(headerPosition(sample, []));
}

function fieldName(heading: string, index: number): string {
  const word = heading
    .normalize("NFKC")
    .replace(/\P{ID_Continue}+/gu, "_")
    .replace(/^_+|_+$/g, "");
  return [word, `${word}_`].find((each) => word && isName(each)) ?? `field_${word || index + 1}`;
}

function annotationFor(cells: string[]): string {
  if (cells.length === 0 || cells.some((cell) => /^(?:[[{]|(?:true|false|)$)/i.test(cell)))
    return "Any";
  if (cells.every((cell) => WHOLE_NUMBER.test(cell))) return "int";
  return cells.every((cell) => NUMBER.test(cell)) ? "float" : "str";
}
