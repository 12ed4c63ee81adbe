import { findAttribute, type Value } from "../../runtime/core";
import { importModule } from "../../runtime/modules/import";

/** What a name such as `logging.handlers.RotatingFileHandler` stands for. It imports as needed. */
export function resolveDottedName(path: string): Value {
  const dot = path.lastIndexOf(".");
  if (dot < 0) return importModule(path);
  const found = findAttribute(resolveDottedName(path.slice(0, dot)), path.slice(dot + 1));
  return found === undefined ? importModule(path) : found;
}
