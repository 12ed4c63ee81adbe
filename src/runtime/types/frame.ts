// Frame objects. Compiled code keeps none, so one is only a place in some code.
import { builtinsModule } from "../builtins/namespace";
import {
  attributesOf,
  defineProperties,
  nativeType,
  notImplementedError,
  type PyCode,
  PyObject,
} from "../core";
import { currentCaller } from "../support/caller";

export class PyFrame extends PyObject {
  /** The line of a suspended generator is not known. */
  constructor(
    readonly code: PyCode,
    readonly line?: number,
  ) {
    super();
  }
}

function unavailable(what: string): never {
  throw notImplementedError(
    `${what} is not available in lamia`,
    "Pass the value that you need as an argument.",
  );
}

/** `sys._getframe(depth)`. */
export function currentFrame(depth: number = 0): PyFrame {
  const caller = currentCaller();
  if (depth > 0 || caller === undefined) unavailable("the frame of a calling function");
  return new PyFrame(caller.code, caller.line);
}

export const frameType = nativeType("frame", PyFrame, { final: true });

defineProperties(frameType, {
  f_code: (self) => self.code,
  f_lineno: (self) => self.line ?? unavailable("the line of a generator's frame"),
  f_globals: (self) => attributesOf(self.code.unit.globals),
  f_builtins: () => attributesOf(builtinsModule),
  f_back: () => unavailable("the frame of a calling function"),
  f_locals: () => unavailable("f_locals"),
});
