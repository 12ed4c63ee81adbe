// print(), input() and open().
import {
  callMethod,
  errors,
  exception,
  functions,
  str,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../core";
import { openFunction } from "../io/open";
import { currentStream } from "../io/standard-streams";
import { isPlainTextStream, textWriter } from "../io/text-stream";
import { addBuiltins } from "./namespace";

function textOption(value: Value | undefined, name: string, fallback: string): string {
  if (value === undefined || value === null) return fallback;
  const text = strValue(value);
  if (text === undefined)
    throw typeError(`${name} must be None or a string, not ${typeName(value)}`);
  return text;
}

function print(values: Value[], separator: string, end: string, file: Value): void {
  if (!isPlainTextStream(file)) {
    const write = textWriter(file);
    for (const [index, value] of values.entries()) {
      if (index > 0) write(separator);
      write(str(value));
    }
    write(end);
    return;
  }
  let line = "";
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (index > 0) line += separator;
    // An object's `__str__` may print or raise, and what came before it must be out by then.
    if (typeof value === "object" && line !== "") {
      file.write(line);
      line = "";
    }
    line += str(value);
  }
  file.write(line + end);
}

function input(prompt: Value | undefined): string {
  const output = currentStream("stdout");
  if (prompt !== undefined) textWriter(output)(str(prompt));
  const line = strValue(callMethod(currentStream("stdin"), "readline"));
  if (line === undefined) throw typeError("object.readline() returned non-string");
  if (line === "") {
    throw exception(
      errors.EOFError,
      ["EOF when reading a line"],
      "The script asked for input, and there is no more. Run it in a terminal, or pipe the answers in.",
    );
  }
  return line.endsWith("\n") ? line.slice(0, -1) : line;
}

addBuiltins({
  open: openFunction,
  ...functions({
    "print(*values, sep?, end?, file?, flush?: bool)": (values, separator, end, given, flush) => {
      const file = given ?? currentStream("stdout");
      if (file === null) return;
      print(values, textOption(separator, "sep", " "), textOption(end, "end", "\n"), file);
      if (flush) callMethod(file, "flush");
    },
    "input(prompt?, /)": input,
  }),
});
