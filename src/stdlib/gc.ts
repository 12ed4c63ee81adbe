// JavaScript's collector looks after the script's own objects, and cannot be switched off.
import { functions, nativeModule, PyList } from "../runtime/core";
import { collectForeign } from "./foreign";

let isEnabled = true;

export default nativeModule("gc", {
  garbage: new PyList(),
  ...functions({
    "collect(generation?: int)": collectForeign,
    "enable()": () => {
      isEnabled = true;
    },
    "disable()": () => {
      isEnabled = false;
    },
    "isenabled()": () => isEnabled,
  }),
});
