// The loggers that exist. It stands alone so that the bridge can read it without loading `logging`.
import { getAttribute, isTruthy, PyDict, str, type Value } from "../../runtime/core";

export const registry = {
  root: null as Value,
  /** By name, without the root. */
  loggers: new PyDict(),
  /** What `logging.disable` was given. */
  disabledUpTo: 0,
};

/** The levels that installed packages should log at, once the script has somewhere to log to. */
export function levelsForPackages(): Record<string, number> | undefined {
  const { root, loggers } = registry;
  if (root === null) return undefined;
  const all: [Value, Value][] = [["", root], ...loggers.entries()];
  if (!all.some(([, logger]) => isTruthy(getAttribute(logger, "handlers")))) return undefined;
  return Object.fromEntries(
    all.map(([name, logger]) => [str(name), Number(getAttribute(logger, "level"))]),
  );
}
