// `typing_extensions`: all of `typing`, and the later addition that scripts use most.
import { nativeFunction, nativeModule } from "../../runtime/core";
import { marking, TYPING_MEMBERS } from "./index";

export default nativeModule("typing_extensions", {
  ...TYPING_MEMBERS,
  override: nativeFunction("override(arg, /)", marking("__override__")),
});
