// `lamia check`. It is loaded on first use.
import type * as Checker from "./checker";

export type { ActionKind, CheckReport, Finding, ListedAction, Place } from "./report";

export const checkPaths: typeof Checker.checkPaths = (paths, settings) =>
  (require("./checker") as typeof Checker).checkPaths(paths, settings);
