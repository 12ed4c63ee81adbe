// What compiled code calls for the action forms. The rest loads when a script first needs it.
import type { PyFunction, Value } from "../runtime/core";
import type * as Forms from "./forms";
import { defineHook, HookFilter } from "./hooks/registry";
import { ResultType } from "./result-type";
import type { TemplatePart } from "./template";

export function actions(): typeof Forms {
  return require("./forms");
}

export function filePath(parts: TemplatePart[]): string {
  const { fillPath }: typeof import("./sources/path-template") = require("./sources/path-template");
  return fillPath(parts);
}

export function actionFunction(
  func: PyFunction,
  fileType: PyFunction | undefined,
  isAsync: boolean,
): Value {
  const { ActionFunction }: typeof import("./action-function") = require("./action-function");
  return new ActionFunction(func, fileType, isAsync);
}

/** An ordinary function stays as it is, unless it is declared to return a format or a File. */
export function withReturnType(func: PyFunction, fileType: PyFunction | undefined): Value {
  const returns = func.annotations?.get("return");
  if (returns instanceof HookFilter) defineHook(func, returns);
  const isChecked = fileType !== undefined || returns instanceof ResultType;
  return isChecked ? actions().checkedFunction(func, fileType) : func;
}
