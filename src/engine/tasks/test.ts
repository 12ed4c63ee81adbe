import { type Definition, definitionsIn } from "../../compile/outline";
import type { ErrorReport } from "../../protocol/report";
import {
  call,
  callMethod,
  errors,
  getAttribute,
  getOwn,
  isError,
  PyAsyncGenerator,
  PyGenerator,
  type PyModule,
  toException,
  typeError,
} from "../../runtime/core";
import { runModuleFile } from "../../runtime/modules/files";
import { sysModule } from "../../runtime/modules/sys";
import { reportOf } from "../../runtime/report";
import { folders } from "../../runtime/system/disk";
import { flushOutput } from "../../runtime/system/output";
import { compilerSettings } from "../thread/programs";
import { scriptModule, settled, statementsOf } from "./script-file";
import type { Performer } from "./task";

export const runTests: Performer<"test"> = (path, _, report) => {
  compilerSettings.keepsComparedValues = true;
  // Tests in a folder of their own import the project's files.
  if (folders.working !== folders.script)
    callMethod(getAttribute(sysModule, "path"), "append", folders.working);

  const module = scriptModule(path);
  let tests: Definition[] = [];
  const failure = failureOf(() => {
    tests = definitionsIn(statementsOf(module, path)).filter(isTest);
    runModuleFile(module, path);
  });
  if (failure !== undefined) report({ name: null, failure });
  else {
    for (const test of tests) {
      // A `def` under an `if` may not have run.
      if (getOwn(module, test.name.id) === undefined || !isLastOfItsName(test, tests)) continue;
      report({ name: test.name.id, failure: failureOf(() => runTest(module, test, tests)) });
    }
  }
  report("end");
};

function isTest(node: Definition): boolean {
  return node.kind === "FunctionDef"
    ? node.name.id.startsWith("test_")
    : node.body.some((member) => member.kind === "FunctionDef" && isTest(member));
}

function isLastOfItsName(test: Definition, tests: Definition[]): boolean {
  return tests.findLast(({ name }) => name.id === test.name.id) === test;
}

/** A test that would not really run must not count as passed. */
function runTest(module: PyModule, test: Definition, tests: Definition[]): void {
  const { id } = test.name;
  if (test.kind === "ClassDef") {
    throw typeError(
      `the tests inside the class ${id} are not run`,
      "Make each a function at the top of the file.",
    );
  }
  if (tests.filter(({ name }) => name.id === id).length > 1)
    throw typeError(`more than one test is called ${id}`, "Give each a name of its own.");
  if (test.action !== null) {
    throw typeError(
      `the body of ${id} is only a string, so it checks nothing`,
      "Add a line that starts with 'assert'.",
    );
  }
  const result = settled(call(getAttribute(module, id)));
  if (result instanceof PyGenerator || result instanceof PyAsyncGenerator)
    throw typeError(`${id} has a 'yield', so its body never runs`, "Take the 'yield' out.");
  if (result === false)
    throw typeError(`${id} returned False`, "Write 'assert' in place of 'return'.");
}

/** Ctrl-C and a spent budget are no failure of one test: they end the run. */
function failureOf(work: () => void): ErrorReport | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    const error = toException(thrown);
    if (![errors.Exception, errors.SystemExit].some((type) => isError(error, type))) throw error;
    return reportOf(error);
  } finally {
    flushOutput();
  }
}
