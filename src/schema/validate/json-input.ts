// Validates JSON text.
import { bytesValue, getAttribute, isError, str, strValue, type Value } from "../../runtime/core";
import { jsonDecodeError } from "../../stdlib/json/decode-error";
import { parseJson } from "../../stdlib/json/parse";
import type { Shape } from "../shape";
import { validate } from "./compile";
import { labelOf } from "./labels";
import { Run, type RunOptions } from "./run";
import { maskSecrets } from "./secrets";

const STRINGS = /"(?:[^"\\]|\\.)*"/gs;

/** The bracket that is still open at the end of some JSON. */
function openBracket(text: string): string | undefined {
  const open: string[] = [];
  for (const [bracket] of text.replace(STRINGS, "").matchAll(/[[\]{}]/g)) {
    if (bracket === "[" || bracket === "{") open.push(bracket);
    else open.pop();
  }
  return open.at(-1);
}

/** Words a complaint of `json` as Pydantic would, and says how many characters led up to it. */
function reword(complaint: string, characters: string[], at: number): [string, number] {
  const before = characters.slice(0, at).join("").trimEnd();
  const rest = characters.slice(at).join("");
  const isInList = openBracket(before) === "[";
  const atEnd = (what: string): [string, number] => [
    `EOF while parsing ${what}`,
    characters.length,
  ];

  if (complaint.startsWith("Unterminated")) return atEnd("a string");
  if (complaint.includes("control character")) {
    return ["control character (\\u0000-\\u001F) found while parsing a string", at + 1];
  }
  if (complaint.includes("escape")) return ["invalid escape", at + 2];
  if (complaint === "Extra data") return ["trailing characters", at + 1];
  if (rest === "") {
    if (before === "" || /[,:]$/.test(before)) return atEnd("a value");
    return atEnd(isInList ? "a list" : "an object");
  }
  if (before.endsWith(",") && rest[0] === (isInList ? "]" : "}")) return ["trailing comma", at + 1];
  if (complaint.includes("property name")) return ["key must be a string", at + 1];
  if (complaint.includes("':'")) return ["expected `:`", at + 1];
  if (complaint.includes("','")) return [`expected \`,\` or \`${isInList ? "]" : "}"}\``, at + 1];

  const word = ["true", "false", "null", "NaN", "Infinity"].find((each) => each[0] === rest[0]);
  if (word === undefined) return ["expected value", at + 1];
  if (word.startsWith(rest)) return atEnd("a value");
  return [
    "expected ident",
    at + [...word].findIndex((letter, index) => letter !== rest[index]) + 1,
  ];
}

function describeFault(error: Value, text: string): string {
  const characters = [...text];
  const complaint = str(getAttribute(error, "msg"));
  const [reason, count] = reword(complaint, characters, Number(getAttribute(error, "pos")));
  const lines = characters.slice(0, count).join("").split("\n");
  return `${reason} at line ${lines.length} column ${Buffer.byteLength(lines[lines.length - 1])}`;
}

export function validateJson(shape: Shape, input: Value, options: RunOptions): Value {
  const run = new Run();
  const data = bytesValue(input);
  const text = data === undefined ? strValue(input) : Buffer.from(data).toString();
  if (text === undefined) return run.finish(run.fail("json_type", input), labelOf(shape));
  let parsed: Value;
  try {
    parsed = parseJson(text);
  } catch (thrown) {
    if (!isError(thrown, jsonDecodeError)) throw thrown;
    const error = describeFault(thrown, text);
    run.fail("json_invalid", input, { error });
    maskSecrets(run.problems, shape);
    return run.finish(undefined, labelOf(shape));
  }
  return validate(shape, parsed, { ...options, isJson: true });
}
