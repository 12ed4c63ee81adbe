// Some protocols carry a tool's arguments as a JSON object, and their libraries' `JSON.parse` would
// round a long number in it. Such a number passes through a library as a marked string instead.
import { randomUUID } from "node:crypto";

/** Random, so that no text of a model's or a user's can pass for a number. */
const MARK = `number-${randomUUID()}:`;
/** Its quotes are escaped where a library has put the arguments into a string. */
const MARKED = new RegExp(`\\\\?"${MARK}([-+.\\deE]+)\\\\?"`, "g");
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[-+.\deE]*|[{}]/g;
const ARGUMENT_KEYS = ['"input"', '"args"', '"arguments"'];
/** A JavaScript number holds any 15 digits. */
const LONG = /[\d.]{16}/;

/** Marks the long numbers in the arguments within some JSON, or in all of it if it `isArguments`. */
export function markNumbers(json: string, isArguments: boolean = false): string {
  if (!LONG.test(json)) return json;
  let depth = isArguments ? 1 : 0;
  let previous = "";
  return json.replace(TOKEN, (token) => {
    if (token === "{" && (depth > 0 || ARGUMENT_KEYS.includes(previous))) depth++;
    else if (token === "}" && depth > 0) depth--;
    previous = token;
    return depth > 0 && token[0] !== '"' && LONG.test(token) ? `"${MARK}${token}"` : token;
  });
}

export function restoreNumbers(json: string): string {
  return json.includes(MARK) ? json.replace(MARKED, "$1") : json;
}

/** Every protocol's stream has one JSON value to a line. */
export async function* withMarkedNumbers(body: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let unfinished = Buffer.alloc(0);
  const marked = (lines: Buffer): Buffer =>
    Buffer.from(lines.toString().replace(/[^\n]+/g, (line) => markNumbers(line)));
  for await (const chunk of body) {
    const data = Buffer.concat([unfinished, chunk]);
    const end = data.lastIndexOf("\n") + 1;
    unfinished = data.subarray(end);
    if (end > 0) yield marked(data.subarray(0, end));
  }
  if (unfinished.length > 0) yield marked(unfinished);
}
