// os.stat_result.
import {
  allocate,
  defineProperties,
  makeFloat,
  makeInt,
  PyTuple,
  type Value,
  wholeToInt,
} from "../../runtime/core";
import type { FileStatus } from "../../runtime/system/disk";
import { structSequenceType } from "../support/struct-sequence";

const COUNTS = ["mode", "ino", "dev", "nlink", "uid", "gid", "size"] as const;
const TIMES = ["atime", "mtime", "ctime"] as const;

export const statResultType = structSequenceType(
  "os.stat_result",
  [...COUNTS, ...TIMES].map((field) => `st_${field}`),
);

/** The tuple holds whole seconds. The attributes are finer. */
type StatResult = PyTuple & { status: FileStatus };

function defineField(name: string, read: (status: FileStatus) => Value): void {
  defineProperties(statResultType, { [name]: (self) => read((self as StatResult).status) });
}

for (const time of TIMES) {
  defineField(`st_${time}`, (status) => makeFloat(status[`${time}Ms`] / 1000));
  defineField(`st_${time}_ns`, (status) =>
    makeInt(BigInt(Math.round(status[`${time}Ms`] * 1000)) * 1000n),
  );
}
defineField("st_blocks", (status) => status.blocks);
defineField("st_blksize", (status) => status.blksize);
if (process.platform === "darwin")
  defineField("st_birthtime", (status) => makeFloat(status.birthtimeMs / 1000));

export function statResult(status: FileStatus): Value {
  const items = [
    ...COUNTS.map((field) => wholeToInt(status[field])),
    ...TIMES.map((time) => Math.floor(status[`${time}Ms`] / 1000)),
  ];
  return Object.assign(allocate(statResultType, PyTuple, items), { status });
}
