// `logging.handlers`. The handlers that are not here come from the user's Python.
import { basename, dirname, join } from "node:path";
import {
  asFloat,
  asInt,
  callMethod,
  defineMethods,
  defineValues,
  getAttribute,
  isTruthy,
  length,
  nativeModule,
  PyList,
  type PyObject,
  setAttribute,
  str,
  toArray,
  type Value,
  valueError,
} from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { isSet, setAttributes, textOf } from "../support/attributes";
import { libraryClass } from "../support/classes";
import timeModule from "../time";
import { SECONDS_PER_DAY } from "../time/calendar";
import {
  closeStream,
  emitSafely,
  fileHandlerClass,
  initFileHandler,
  openStream,
  writeToFile,
} from "./handlers";

const baseClass = libraryClass("logging.handlers.BaseRotatingHandler", {
  bases: [fileHandlerClass],
});
const bySizeClass = libraryClass("logging.handlers.RotatingFileHandler", { bases: [baseClass] });
const byTimeClass = libraryClass("logging.handlers.TimedRotatingFileHandler", {
  bases: [baseClass],
});

function numberOf(handler: PyObject, name: string): number {
  return asFloat(getAttribute(handler, name));
}

function backupName(handler: PyObject, suffix: string | number): string {
  return str(
    callMethod(handler, "rotation_filename", `${textOf(handler, "baseFilename")}.${suffix}`),
  );
}

function moveToBackup(handler: PyObject, backup: string): void {
  if (disk.find(backup)) disk.remove(backup);
  callMethod(handler, "rotate", getAttribute(handler, "baseFilename"), backup);
}

/** A device, such as /dev/null, must never be renamed. */
function isRotatable(handler: PyObject): boolean {
  return disk.find(textOf(handler, "baseFilename"))?.isFile() !== false;
}

defineValues(baseClass, { namer: null, rotator: null });
defineMethods(baseClass, {
  "emit(record)": (self, record) =>
    emitSafely(self, record, () => {
      if (isTruthy(callMethod(self, "shouldRollover", record))) callMethod(self, "doRollover");
      writeToFile(self, record);
    }),
  "rotation_filename(default_name)": (self, name) =>
    isSet(self, "namer") ? callMethod(self, "namer", name) : name,
  "rotate(source: path, dest: path)": (self, source, target) => {
    if (isSet(self, "rotator")) callMethod(self, "rotator", source, target);
    else if (disk.find(source)) disk.rename(source, target);
  },
});

defineMethods(bySizeClass, {
  "__init__(filename: path, mode?, maxBytes?, backupCount?, encoding?, delay?, errors?)": (
    self,
    path,
    mode,
    maxBytes = 0,
    backupCount = 0,
    encoding,
    delay,
    errors,
  ) => {
    initFileHandler(self, path, {
      mode: asFloat(maxBytes) > 0 ? "a" : mode,
      encoding,
      delay,
      errors,
    });
    setAttributes(self, { maxBytes, backupCount });
  },
  "shouldRollover(record)": (self, record) => {
    const most = numberOf(self, "maxBytes");
    if (most <= 0 || !isRotatable(self)) return false;
    const size = asInt(callMethod(openStream(self), "seek", 0, 2));
    return size + length(callMethod(self, "format", record)) + 1 >= most;
  },
  "doRollover()": (self) => {
    closeStream(self);
    const count = numberOf(self, "backupCount");
    for (let number = count - 1; number > 0; number--) {
      const older = backupName(self, number);
      if (disk.find(older)) disk.rename(older, backupName(self, number + 1));
    }
    if (count > 0) moveToBackup(self, backupName(self, 1));
    if (!isSet(self, "delay")) openStream(self);
  },
});

/** The length of each period in seconds, and how its backups are dated. */
const PERIODS: Record<string, [seconds: number, suffix: string]> = {
  S: [1, "%Y-%m-%d_%H-%M-%S"],
  M: [60, "%Y-%m-%d_%H-%M"],
  H: [3600, "%Y-%m-%d_%H"],
  D: [SECONDS_PER_DAY, "%Y-%m-%d"],
  MIDNIGHT: [SECONDS_PER_DAY, "%Y-%m-%d"],
  W: [7 * SECONDS_PER_DAY, "%Y-%m-%d"],
};

function now(): number {
  return Math.floor(Date.now() / 1000);
}

function wallTime(handler: PyObject, seconds: number): Value {
  return callMethod(timeModule, isSet(handler, "utc") ? "gmtime" : "localtime", seconds);
}

function nextRollover(handler: PyObject, from: number): number {
  const when = textOf(handler, "when");
  if (when !== "MIDNIGHT" && when[0] !== "W") return from + numberOf(handler, "interval");
  const [, , , hour, minute, second, weekday] = toArray(wallTime(handler, from)) as number[];
  const at = getAttribute(handler, "atTime");
  const target =
    at === null
      ? SECONDS_PER_DAY
      : ["hour", "minute", "second"].reduce(
          (total, part) => 60 * total + asInt(getAttribute(at, part)),
          0,
        );
  const elapsed = 3600 * hour + 60 * minute + second;
  let days = target > elapsed ? 0 : 1;
  if (when[0] === "W") days += (Number(when[1]) - weekday - days + 14) % 7;
  const rollover = from - elapsed + target + days * SECONDS_PER_DAY;
  // The clocks may change in between.
  const offsetAt = (seconds: number): number =>
    asInt(getAttribute(wallTime(handler, seconds), "tm_gmtoff"));
  return rollover + offsetAt(from) - offsetAt(rollover);
}

function expiredBackups(handler: PyObject): string[] {
  const path = textOf(handler, "baseFilename");
  const isBackup = (name: string): boolean => {
    const date = /\d{4}-\d\d-\d\d(_\d\d(-\d\d){0,2})?/.exec(name.replace(basename(path), ""));
    return date !== null && basename(backupName(handler, date[0])) === name;
  };
  const backups = disk
    .list(dirname(path))
    .map(({ name }) => name)
    .filter(isBackup)
    .sort();
  return backups
    .slice(0, -numberOf(handler, "backupCount"))
    .map((name) => join(dirname(path), name));
}

defineMethods(byTimeClass, {
  "__init__(filename: path, when?: str, interval?: int, backupCount?, encoding?, delay?, utc?, atTime?, errors?)":
    (
      self,
      path,
      given = "h",
      count = 1,
      backupCount = 0,
      encoding,
      delay,
      utc = false,
      atTime = null,
      errors,
    ) => {
      const when = given.toUpperCase();
      if (!/^([SMHD]|MIDNIGHT|W[0-6])$/.test(when)) {
        const hint = "Use 'S', 'M', 'H', 'D', 'midnight', or 'W0' (Monday) to 'W6'.";
        throw valueError(`Invalid rollover interval specified: ${when}`, hint);
      }
      const [seconds, suffix] = PERIODS[when.replace(/\d/, "")];
      initFileHandler(self, path, { encoding, delay, errors });
      setAttributes(self, { when, backupCount, utc, atTime, suffix, interval: seconds * count });
      const written = Math.floor((disk.find(path)?.mtimeMs ?? Date.now()) / 1000);
      setAttribute(self, "rolloverAt", callMethod(self, "computeRollover", written));
    },
  "computeRollover(currentTime: int)": nextRollover,
  "shouldRollover(record)": (self) => now() >= numberOf(self, "rolloverAt") && isRotatable(self),
  "getFilesToDelete()": (self) => new PyList(expiredBackups(self)),
  "doRollover()": (self) => {
    closeStream(self);
    const start = wallTime(self, numberOf(self, "rolloverAt") - numberOf(self, "interval"));
    const date = callMethod(timeModule, "strftime", getAttribute(self, "suffix"), start);
    moveToBackup(self, backupName(self, str(date)));
    for (const path of toArray(callMethod(self, "getFilesToDelete"))) disk.remove(str(path));
    if (!isSet(self, "delay")) openStream(self);
    setAttribute(self, "rolloverAt", callMethod(self, "computeRollover", now()));
  },
});

export default nativeModule("logging.handlers", {
  BaseRotatingHandler: baseClass,
  RotatingFileHandler: bySizeClass,
  TimedRotatingFileHandler: byTimeClass,
});
