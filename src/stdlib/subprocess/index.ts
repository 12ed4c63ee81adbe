import {
  asPath,
  call,
  functions,
  getAttribute,
  type Keywords,
  nativeModule,
  str,
  toArray,
  tuple,
  type Value,
  valueError,
} from "../../runtime/core";
import { popenType, withChild } from "./popen";
import {
  calledProcessError,
  checkReturnCode,
  completedProcessType,
  subprocessError,
  timeoutExpired,
} from "./results";
import { DEVNULL, PIPE, STDOUT, windowsLine } from "./start";

function run(
  args: Value,
  input: Value = null,
  capturesOutput: boolean = false,
  timeout: Value = null,
  checks: boolean = false,
  settings: Keywords,
): Value {
  const isSet = (name: string): boolean => (settings.get(name) ?? null) !== null;
  if (input !== null) {
    if (isSet("stdin")) throw valueError("stdin and input arguments may not both be used.");
    settings.set("stdin", PIPE);
  }
  if (capturesOutput) {
    if (isSet("stdout") || isSet("stderr"))
      throw valueError("stdout and stderr arguments may not be used with capture_output.");
    settings.set("stdout", PIPE).set("stderr", PIPE);
  }
  const result = withChild(args, settings, (child) => {
    const outputs = child.communicate(input, timeout);
    return call(completedProcessType, [args, child.returncode, ...outputs]);
  });
  if (checks) checkReturnCode(result);
  return result;
}

function statusAndOutput(command: Value, settings: Keywords): [number, string] {
  settings.set("shell", true).set("text", true).set("stdout", PIPE).set("stderr", STDOUT);
  return withChild(command, settings, (child) => {
    const [output] = child.communicate();
    return [child.wait(), str(output).replace(/\n$/, "")];
  });
}

export default nativeModule("subprocess", {
  PIPE,
  STDOUT,
  DEVNULL,
  Popen: popenType,
  CompletedProcess: completedProcessType,
  SubprocessError: subprocessError,
  CalledProcessError: calledProcessError,
  TimeoutExpired: timeoutExpired,
  ...functions({
    "run(args, *, input?, capture_output?: bool, timeout?, check?: bool, **kwargs)": run,
    "call(args, *, timeout?, **kwargs)": (args, timeout, settings) =>
      withChild(args, settings, (child) => child.wait(timeout)),
    "check_call(args, *, timeout?, **kwargs)": (args, timeout, settings) => {
      const code = withChild(args, settings, (child) => child.wait(timeout));
      checkReturnCode(call(completedProcessType, [args, code]));
      return 0;
    },
    "check_output(args, *, input?, timeout?, **kwargs)": (args, input, timeout, settings) => {
      if (settings.has("stdout"))
        throw valueError("stdout argument not allowed, it will be overridden.");
      const result = run(args, input, false, timeout, true, settings.set("stdout", PIPE));
      return getAttribute(result, "stdout");
    },
    "getstatusoutput(cmd, **kwargs)": (command, settings) =>
      tuple(...statusAndOutput(command, settings)),
    "getoutput(cmd, **kwargs)": (command, settings) => statusAndOutput(command, settings)[1],
    "list2cmdline(seq)": (words) => windowsLine(toArray(words).map(asPath)),
  }),
});
