// `__del__`. Nothing counts references, so the first moment known to be safe is the script's end.
import { callSpecial, repr, toException, typeName, unfinalized } from "./core";
import { writeOutput } from "./system/output";

export function runFinalizers(): void {
  // A copy, since a finalizer may make more such objects without end.
  for (const instance of [...unfinalized]) {
    try {
      callSpecial(instance, "__del__");
    } catch (thrown) {
      const error = repr(toException(thrown));
      writeOutput("stderr", `Exception ignored in ${typeName(instance)}.__del__: ${error}\n`);
    }
  }
}
