import {
  call,
  codePointLength,
  defineMethods,
  errors,
  exceptionType,
  getAttribute,
  type PyException,
  setOwn,
  tuple,
} from "../../runtime/core";

export const jsonDecodeError = exceptionType("json.decoder.JSONDecodeError", errors.ValueError);

defineMethods(jsonDecodeError, {
  "__init__(msg: str, doc: str, pos: int)": (self, msg, doc, pos) => {
    const before = [...doc.slice(0, 2 * pos)].slice(0, pos);
    const lineno = before.filter((character) => character === "\n").length + 1;
    const colno = pos - before.lastIndexOf("\n");
    self.args = tuple(`${msg}: line ${lineno} column ${colno} (char ${pos})`);
    for (const [name, value] of Object.entries({ msg, doc, pos, lineno, colno }))
      setOwn(self, name, value);
  },
  "__reduce__()": (self) =>
    tuple(self.type, tuple(...["msg", "doc", "pos"].map((name) => getAttribute(self, name)))),
});

/** `offset` counts UTF-16 units. */
export function decodeError(message: string, text: string, offset: number): PyException {
  const position = codePointLength(text.slice(0, offset));
  const error = call(jsonDecodeError, [message, text, position]) as PyException;
  error.hint = () => hintFor(message, text, offset);
  return error;
}

function hintFor(message: string, text: string, offset: number): string | undefined {
  const rest = text.slice(offset);
  if (text.trim() === "") return "The text is empty. Check the file or reply that it came from.";
  if (rest.startsWith("'")) return "JSON puts text in double quotes, never single ones.";
  if (rest.startsWith("```")) return "The JSON is inside a Markdown fence. Remove the ``` lines.";
  if (/^(True|False|None)/.test(rest)) return "JSON spells these true, false and null.";
  if (/^[\]}]/.test(rest) && text.slice(0, offset).trimEnd().endsWith(","))
    return "JSON allows no comma after the last item.";
  if (message === "Extra data")
    return "More follows the first value. If each line is a value, call json.loads on each line.";
  return undefined;
}
