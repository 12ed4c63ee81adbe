// UUIDs and paths.
import {
  call,
  callMethod,
  getAttribute,
  hasType,
  isTruthy,
  PyBytes,
  type PyType,
  repr,
  strValue,
  type Value,
} from "../../runtime/core";
import type { Rules } from "../declare/markers";
import { isPath } from "../describe/library-types";
import { looseText } from "./numbers";
import { Fit, type Run, type Validator } from "./run";

const GROUP_LENGTHS = [8, 4, 4, 4, 12];
const UUID_BYTES = 16;

/** What is wrong with the text of a UUID, if anything. */
function uuidFault(written: string): string | undefined {
  const text = written.replace(/^\{(.*)\}$|^urn:uuid:(.*)$/s, "$1$2");
  const stray = /[^\da-fA-F-]/u.exec(text);
  if (stray !== null) {
    const position = written.indexOf(text) + stray.index + 1;
    return `invalid character: found \`${stray[0]}\` at ${position}`;
  }
  const groups = text.split("-");
  if (groups.length === 1 && text === written) {
    if (text.length === 2 * UUID_BYTES) return undefined;
    return `invalid length: expected length 32 for simple format, found ${text.length}`;
  }
  if (groups.length !== 5) return `invalid group count: expected 5, found ${groups.length}`;
  const odd = groups.findIndex((group, index) => group.length !== GROUP_LENGTHS[index]);
  if (odd < 0) return undefined;
  return `invalid group length in group ${odd}: expected ${GROUP_LENGTHS[odd]}, found ${groups[odd].length}`;
}

function toUuid(cls: PyType, input: Value, run: Run): Value | undefined {
  const text = looseText(input);
  if (text === undefined) return run.fail("uuid_type", input);
  let error = uuidFault(text);
  if (error === undefined) return call(cls, [text]);
  if (input instanceof PyBytes) {
    if (input.data.length === UUID_BYTES)
      return call(cls, [Buffer.from(input.data).toString("hex")]);
    error = `invalid length: expected 16 bytes, found ${input.data.length}`;
  }
  return run.fail("uuid_parsing", input, { error });
}

export function uuidValidator(cls: PyType, rules: Rules | undefined): Validator {
  return (input, run) => {
    const isUuid = hasType(input, cls);
    if (!isUuid && run.isStrict(rules) && !run.isJson) {
      return run.fail("is_instance_of", input, { class: cls.name });
    }
    const fit = run.isJson ? Fit.exact : Fit.converted;
    const uuid = isUuid ? input : run.fitted(fit, toUuid(cls, input, run));
    const version = rules?.uuid_version;
    if (uuid === undefined || version === undefined) return uuid;
    if (getAttribute(uuid, "version") === version) return uuid;
    return run.fail("uuid_version", input, { expected_version: version });
  };
}

function toPath(cls: PyType, input: Value, run: Run): Value | undefined {
  if (strValue(input) !== undefined || isPath(input)) return call(cls, [input]);
  if (run.isJson && run.options.strict) return run.fail("string_type", input);
  const msg = `Input is not a valid path for ${repr(cls)}`;
  run.problems.push({ type: "path_type", loc: [], msg, input });
  return undefined;
}

export function pathValidator(cls: PyType, rules: Rules | undefined): Validator {
  return (input, run) => {
    const isExact = hasType(input, cls);
    if (!isExact && run.isStrict(rules) && !run.isJson) {
      return run.fail("is_instance_of", input, { class: cls.name });
    }
    const path = isExact ? input : run.fitted(Fit.converted, toPath(cls, input, run));
    const wanted = rules?.path_type;
    if (path === undefined || wanted === undefined) return path;
    if (isTruthy(callMethod(path, wanted === "file" ? "is_file" : "is_dir"))) return path;
    return run.fail(wanted === "file" ? "path_not_file" : "path_not_directory", input);
  };
}
