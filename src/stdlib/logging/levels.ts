import {
  asInt,
  intValue,
  repr,
  str,
  strValue,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";

export const LEVELS = { CRITICAL: 50, ERROR: 40, WARNING: 30, INFO: 20, DEBUG: 10, NOTSET: 0 };

/** The level of each method that logs. */
export const LEVEL_METHODS = {
  debug: LEVELS.DEBUG,
  info: LEVELS.INFO,
  warning: LEVELS.WARNING,
  warn: LEVELS.WARNING,
  error: LEVELS.ERROR,
  exception: LEVELS.ERROR,
  critical: LEVELS.CRITICAL,
  fatal: LEVELS.CRITICAL,
};

export const levelsByName = new Map(
  Object.entries({ ...LEVELS, FATAL: LEVELS.CRITICAL, WARN: LEVELS.WARNING }),
);
const namesByLevel = new Map(Object.entries(LEVELS).map(([name, level]) => [level, name]));

export function addLevelName(level: number, name: string): void {
  levelsByName.set(name, level);
  namesByLevel.set(level, name);
}

export function levelName(level: Value): string {
  return namesByLevel.get(Number(intValue(level))) ?? `Level ${str(level)}`;
}

/** A level given as a number or by name. */
export function asLevel(level: Value): number {
  if (intValue(level) !== undefined) return asInt(level);
  const name = strValue(level);
  if (name === undefined) {
    throw typeError(
      `Level not an integer or a valid string: ${repr(level)}`,
      "Levels are written in capitals, as in logging.INFO.",
    );
  }
  const known = levelsByName.get(name);
  if (known !== undefined) return known;
  throw valueError(
    `Unknown level: ${repr(name)}`,
    `Use one of: ${Object.keys(LEVELS).join(", ")}.`,
  );
}
