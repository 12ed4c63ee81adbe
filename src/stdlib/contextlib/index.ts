import {
  awaitValue,
  callMethod,
  defineMethods,
  functions,
  getAttribute,
  isSubclass,
  nativeModule,
  PyList,
  type PyObject,
  PyTuple,
  type PyType,
  type Steps,
  setAttribute,
  type Value,
} from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";
import { libraryClass } from "../support/classes";
import { defineAsyncMethods, immediately } from "../support/coroutines";
import {
  asyncContextDecoratorType,
  asyncContextManagerAbc,
  contextDecoratorType,
  contextManagerAbc,
} from "./abstract";
import { asyncExitStackType, exitStackType } from "./exit-stack";
import { managerFactory } from "./generators";

/** A manager that keeps its one argument as an attribute, and gives it to the `as` name. */
function holdingManager(name: string, parameter: string, ...bases: PyType[]): PyType<PyObject> {
  const cls = libraryClass(`contextlib.${name}`, { bases });
  const attribute = parameter.replace("?", "");
  const held = (self: PyObject): Value => getAttribute(self, attribute);
  const initialise = (self: PyObject, value: Value = null): void =>
    setAttribute(self, attribute, value);
  defineMethods(cls, { [`__init__(${parameter})`]: initialise });
  if (cls.isSubtypeOf(contextManagerAbc)) defineMethods(cls, { "__enter__()": held });
  if (cls.isSubtypeOf(asyncContextManagerAbc)) {
    defineAsyncMethods(cls, { "__aenter__()": (self) => immediately(() => held(self)) });
  }
  return cls;
}

const closingType = holdingManager("closing", "thing", contextManagerAbc);
defineMethods(closingType, {
  "__exit__(*exc_info)": (self) => {
    callMethod(getAttribute(self, "thing"), "close");
  },
});

const asyncClosingType = holdingManager("aclosing", "thing", asyncContextManagerAbc);
defineAsyncMethods(asyncClosingType, {
  *"__aexit__(*exc_info)"(self): Steps {
    yield* awaitValue(callMethod(getAttribute(self, "thing"), "aclose"));
    return null;
  },
});

const nullContextType = holdingManager(
  "nullcontext",
  "enter_result?",
  contextManagerAbc,
  asyncContextManagerAbc,
);
defineMethods(nullContextType, { "__exit__(*excinfo)": () => null });
defineAsyncMethods(nullContextType, { "__aexit__(*excinfo)": () => immediately(() => null) });

const suppressType = libraryClass("contextlib.suppress", { bases: [contextManagerAbc] });
defineMethods(suppressType, {
  "__init__(*exceptions)": (self, classes) =>
    setAttribute(self, "_exceptions", new PyTuple(classes)),
  "__enter__()": () => null,
  "__exit__(exctype, excinst, exctb)": (self, type) =>
    type !== null && isSubclass(type, getAttribute(self, "_exceptions")),
});

/** Changes something global for the length of a block. `swap` sets it, and gives what it was. */
function swappingManager(
  name: string,
  swap: (value: Value) => Value,
  yieldsTarget: boolean,
): PyType {
  const cls = libraryClass(`contextlib.${name}`, { bases: [contextManagerAbc] });
  defineMethods(cls, {
    "__init__(new_target)": (self, target) => {
      setAttribute(self, "_new_target", target);
      setAttribute(self, "_old_targets", new PyList());
    },
    "__enter__()": (self) => {
      const target = getAttribute(self, "_new_target");
      callMethod(getAttribute(self, "_old_targets"), "append", swap(target));
      return yieldsTarget ? target : null;
    },
    "__exit__(*excinfo)": (self) => {
      swap(callMethod(getAttribute(self, "_old_targets"), "pop"));
    },
  });
  return cls;
}

function swapStream(stream: string): (target: Value) => Value {
  return (target) => {
    const sys = importModule("sys");
    const previous = getAttribute(sys, stream);
    setAttribute(sys, stream, target);
    return previous;
  };
}

function swapFolder(path: Value): Value {
  const os = importModule("os");
  const previous = callMethod(os, "getcwd");
  callMethod(os, "chdir", path);
  return previous;
}

export default nativeModule("contextlib", {
  AbstractAsyncContextManager: asyncContextManagerAbc,
  AbstractContextManager: contextManagerAbc,
  AsyncContextDecorator: asyncContextDecoratorType,
  AsyncExitStack: asyncExitStackType,
  ContextDecorator: contextDecoratorType,
  ExitStack: exitStackType,
  aclosing: asyncClosingType,
  chdir: swappingManager("chdir", swapFolder, false),
  closing: closingType,
  nullcontext: nullContextType,
  redirect_stderr: swappingManager("redirect_stderr", swapStream("stderr"), true),
  redirect_stdout: swappingManager("redirect_stdout", swapStream("stdout"), true),
  suppress: suppressType,
  ...functions({
    "contextmanager(func)": (func) => managerFactory(func, false),
    "asynccontextmanager(func)": (func) => managerFactory(func, true),
  }),
});
