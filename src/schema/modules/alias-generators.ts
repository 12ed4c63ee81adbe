// The module `pydantic.alias_generators`.
import { callMethod, functions, nativeModule, str } from "../../runtime/core";

/** Where one word of a name ends and the next begins: `HTTP|Server`, `user|Name`, `line|2`. */
const WORD_BREAK = /(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])|(?<=[a-z])(?=\d)|-/g;

function toPascal(name: string): string {
  return str(callMethod(name, "title")).replace(/(?<=[a-zA-Z\d])_(?=[A-Z\d])/g, "");
}

function toCamel(name: string): string {
  const isCamel = /^[a-z][a-zA-Z\d]*$/.test(name) && !/\d[a-z]/.test(name);
  return isCamel ? name : toPascal(name).replace(/^_*[A-Z]/, (start) => start.toLowerCase());
}

export default nativeModule(
  "pydantic.alias_generators",
  functions({
    "to_pascal(snake: str)": toPascal,
    "to_camel(snake: str)": toCamel,
    "to_snake(camel: str)": (name) => name.replace(WORD_BREAK, "_").toLowerCase(),
  }),
);
