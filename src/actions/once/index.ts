// `with once(key):` runs its block one time for that key, across all runs of the script.
import type { BlockOutcome, OnceKey } from "../../protocol/runs";
import {
  allocate,
  BlockGuard,
  defineConstructor,
  defineMethods,
  errors,
  getAttribute,
  intValue,
  isError,
  nativeModule,
  nativeType,
  PyList,
  PyTuple,
  str,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from "../../runtime/core";
import { request } from "../../runtime/system/effects";
import { stopErrors } from "../../runtime/system/failures";
import { currentTask, type OpenBlock, openBlocks } from "./open-blocks";

/** Types whose `str` is the same in every run. */
const STABLE_TEXT = /(^|\.)(date|datetime|UUID|Decimal|\w*Path)$/;

/** A number is its digits, so that an id is one key whether it came from a CSV or a JSON file. */
function keyOf(value: Value): OnceKey {
  if (value instanceof PyTuple || value instanceof PyList) return value.items.map(keyOf);
  const whole = typeof value === "boolean" ? undefined : intValue(value);
  const text = strValue(value) ?? whole?.toString();
  if (text !== undefined) return text;
  if (STABLE_TEXT.test(typeName(value))) return str(value);
  throw typeError(
    `the key of once() must be text, a whole number, a date, a path or a tuple of those, not ${typeName(value)}`,
    'Use what names the thing that must not happen twice, as in once(row["email"]).',
  );
}

function outcomeOf(error: Value): BlockOutcome {
  if (error === null) return "done";
  if (isError(error, errors.SystemExit)) {
    const code = getAttribute(error, "code");
    return code === null || code === 0 ? "done" : "raised";
  }
  const failures = [errors.Exception, ...Object.values(stopErrors)];
  // What is left is Ctrl-C, a cancelled task and a closed generator, which can come at any point.
  return failures.some((type) => isError(error, type)) ? "raised" : "cut off";
}

class Once extends BlockGuard {
  private block: OpenBlock | undefined;

  constructor(private readonly key: OnceKey) {
    super();
  }

  override expect(): void {
    throw typeError("once() takes no type", "Write it as: with once(key):");
  }

  enter(): void {
    const { key } = this;
    this.skipsBlock = !request("once.enter", { key });
    if (this.skipsBlock) return;
    this.block = { key, task: currentTask() };
    openBlocks.add(this.block);
  }

  exit(error: Value): void {
    if (this.block === undefined || !openBlocks.delete(this.block)) return;
    request("once.leave", { key: this.key, outcome: outcomeOf(error) });
  }
}

const onceType = nativeType("lamia.once", Once, { final: true });

defineConstructor(onceType, "once(key)", (cls, value) => {
  const key = keyOf(value);
  if (String(key).trim() === "") {
    throw valueError(
      "the key of once() is empty",
      "Check the value that it comes from: every empty key would count as the same one.",
    );
  }
  return allocate(cls, Once, key);
});

defineMethods(onceType, {
  "__enter__()": (self) => {
    self.enter();
    return self;
  },
  "__exit__(type, error, traceback, /)": (self, _, error) => {
    self.exit(error);
    return false;
  },
});

export default nativeModule("lamia.once", { once: onceType });
