import { call, errors, functions, type Value } from "../core";
import { addBuiltins } from "./namespace";

function exit(code: Value = null): never {
  throw call(errors.SystemExit, [code]);
}

addBuiltins(functions({ "exit(code?)": exit, "quit(code?)": exit }));
