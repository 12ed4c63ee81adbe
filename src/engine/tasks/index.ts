import { runScript } from "./run";
import type { Performer, TaskKind } from "./task";

/** All but `run` are loaded on first use. */
export const PERFORMERS: { [Kind in TaskKind]: () => Performer<Kind> } = {
  run: () => runScript,
  call: () => require("./call").callFunction,
  compare: () => require("./compare").compareModels,
  examples: () => require("./examples").evaluateExamples,
  functions: () => require("./functions").serveFunctions,
  interact: () => require("./interact").interact,
  test: () => require("./test").runTests,
};
