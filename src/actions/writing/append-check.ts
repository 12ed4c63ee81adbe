// Finds out, before a model is paid, whether its answer could be appended.
import { disk } from "../../runtime/system/disk";
import { ResultType } from "../result-type";
import { formatFor } from "../sources/documents";
import { sampleFile } from "./existing-file";
import { withLock } from "./lock";
import { realFile } from "./target";

/** Gives the type, with the columns of the table that it is to join. */
export function fittedToFile(type: ResultType): ResultType {
  const { format, annotation, strict, file } = type;
  if (!file?.append) return type;
  const { checkAppend } = formatFor(type, file.path);
  const path = realFile(file);
  if (checkAppend === undefined || !disk.find(path)?.size) return type;
  let columns: readonly string[] | undefined;
  withLock(path, () => {
    columns = checkAppend(sampleFile(path, file.path, file.encoding), type);
  });
  return new ResultType(format, annotation, strict, file, columns);
}
