// help(), for the script's own functions.
import {
  callMethod,
  functions,
  getAttribute,
  notImplementedError,
  PyFunction,
  str,
  type Value,
} from "../core";
import { currentStream } from "../io/standard-streams";
import { textWriter } from "../io/text-stream";
import { importModule } from "../modules/import";
import { addBuiltins } from "./namespace";

function help(subject: Value = null): void {
  if (!(subject instanceof PyFunction)) {
    throw notImplementedError(
      "help() can describe only a function written in Python",
      "Use dir(value) for the names that a value has, or print(value.__doc__).",
    );
  }
  const inspect = importModule("inspect");
  const doc = str(callMethod(inspect, "getdoc", subject) ?? "").trimEnd();
  const lines = [
    `Help on function ${subject.name} in module ${str(getAttribute(subject, "__module__"))}:`,
    "",
    subject.name + str(callMethod(inspect, "signature", subject)),
    ...(doc === "" ? [] : doc.split("\n").map((line) => `    ${line}`)),
  ];
  textWriter(currentStream("stdout"))(`${lines.join("\n")}\n\n`);
}

addBuiltins(functions({ "help(request?)": help }));
