import {
  call,
  equals,
  functions,
  isCallable,
  nativeModule,
  typeError,
  type Value,
} from "../runtime/core";
import { atExit } from "../runtime/system/exit";

interface Registration {
  func: Value;
  run(): void;
}

const registered = new Set<Registration>();

export default nativeModule(
  "atexit",
  functions({
    "register(func, /, *args, **kwargs)": (func, args, kwargs) => {
      if (!isCallable(func)) throw typeError("the first argument must be callable");
      const registration: Registration = {
        func,
        run: () => {
          if (registered.delete(registration)) call(func, args, kwargs);
        },
      };
      registered.add(registration);
      atExit(registration.run);
      return func;
    },
    "unregister(func, /)": (func) => {
      for (const each of registered) if (equals(each.func, func)) registered.delete(each);
    },
    "_run_exitfuncs()": () => {
      for (const each of [...registered].reverse()) each.run();
    },
  }),
);
