// `parallel(...)`: many calls at once, with no `async` in the script.
import {
  awaitValue,
  callMethod,
  dictOf,
  errors,
  findIterator,
  isAwaitable,
  isCallable,
  isError,
  iterate,
  type NativeFunction,
  nativeFunction,
  nativeModule,
  PyDict,
  type PyException,
  PyIterator,
  PyList,
  PyTuple,
  type Steps,
  typeError,
  type Value,
  valueError,
} from "../../runtime/core";
import { callWith, PostponedCall } from "../../runtime/support/calls";
import { note, request } from "../../runtime/system/effects";
import { asAction, attachResults } from "../../stdlib/asyncio/actions";
import { nativeCoroutine } from "../../stdlib/support/coroutines";
import { blockingCalls } from "./blocking";
import { callInTask, runOnOwnLoop } from "./invoke";
import { Batch, type Outcome } from "./together";

const DECLARATION = "parallel(*calls, limit?: int, return_exceptions?: bool)";
const DEFAULT_LIMIT = 8;
const USAGE = "Write the calls themselves, as in parallel(f(x) for x in rows).";

let barCount = 0;
let hasExplainedBlocking = false;

function isSequence(value: Value): value is PyList | PyTuple {
  return value instanceof PyList || value instanceof PyTuple;
}

function isUnfinished(item: Value): boolean {
  if (isSequence(item)) return item.items.some(isUnfinished);
  return item instanceof PostponedCall || isAwaitable(item);
}

/** Makes the call. In `(name, f(name))` it stands among other values, which stay as they are. */
function* finish(item: Value): Steps {
  if (item instanceof PostponedCall) return yield* callInTask(item.pending);
  if (!isUnfinished(item)) return item;
  if (!isSequence(item)) return yield* awaitValue(item);
  const parts: Value[] = [];
  for (const part of item.items) parts.push(yield* finish(part));
  return item instanceof PyList ? new PyList(parts) : new PyTuple(parts);
}

class Parallel {
  private readonly items: Value[] = [];
  /** Set when the calls came as a dict, which the results then are too. */
  private keys: Value[] | undefined = undefined;
  private readonly bar = { id: ++barCount, label: "parallel", done: 0, failed: 0 };

  constructor(
    private readonly given: Value[],
    private readonly limit: number = DEFAULT_LIMIT,
    private readonly returnsExceptions: boolean = false,
  ) {
    if (limit < 1) throw valueError(`limit must be 1 or more, not ${limit}`);
  }

  *run(): Steps {
    const blockedBefore = blockingCalls.count;
    this.collect();
    const batch = new Batch(
      this.items.map((item) => () => finish(item)),
      this.limit,
      (error) => !this.returnsExceptions || !isError(error, errors.Exception),
      (outcome) => {
        this.advance(outcome);
        if (blockingCalls.count > blockedBefore) this.explainBlocking();
      },
    );
    this.showProgress();
    try {
      yield* batch.run();
    } finally {
      this.showProgress(true);
    }
    const results = batch.outcomes.map((each) =>
      each === undefined ? null : "error" in each ? each.error : each.value,
    );
    if (batch.failure) throw this.withResults(batch.failure, results);
    return this.keys ? dictOf(this.keys.map((key, at) => [key, results[at]])) : new PyList(results);
  }

  /** The calls are the arguments, or the items of the only argument. */
  private collect(): void {
    if (this.given.length === 1) this.collectFrom(this.given[0]);
    else for (const call of this.given) this.items.push(call);
    if (this.items.some(isCallable))
      throw typeError("parallel() was given a function, not a call", USAGE);
  }

  private collectFrom(only: Value): void {
    if (only instanceof PostponedCall) {
      // It may build the calls, or be the one call itself.
      const result = callWith(only.pending);
      if (isSequence(result) || result instanceof PyIterator) this.drain(iterate(result));
      else this.items.push(result);
    } else if (only instanceof PyDict) {
      this.keys = [...only.keys()];
      for (const [, call] of only.entries()) this.items.push(call);
    } else {
      const iterator =
        isAwaitable(only) || typeof only === "string" ? undefined : findIterator(only);
      if (iterator === undefined) this.items.push(only);
      else this.drain(iterator);
    }
  }

  /** An element such as `f(x).strip()` is worked out here, and so may be paid for before an error. */
  private drain(iterator: PyIterator): void {
    try {
      for (const item of iterator) this.items.push(item);
    } catch (thrown) {
      if (isError(thrown, errors.Exception))
        attachResults(
          thrown,
          this.items.map((item) => (isUnfinished(item) ? null : item)),
        );
      throw thrown;
    }
  }

  private advance(outcome: Outcome): void {
    this.bar.done++;
    if ("error" in outcome) this.bar.failed++;
    this.showProgress();
  }

  private showProgress(finished: boolean = false): void {
    request("terminal.progress", { ...this.bar, total: this.items.length, finished });
  }

  private explainBlocking(): void {
    if (hasExplainedBlocking || this.limit === 1 || this.items.length < 2) return;
    hasExplainedBlocking = true;
    note(
      "some model calls inside parallel() are running one at a time. To overlap them, give it whole calls, as in parallel(f(x) for x in rows), where f is a prompt function or an ordinary function that calls one directly, returns its result in place of storing it in a shared variable, and does not use the browser.",
    );
  }

  private withResults(error: PyException, results: Value[]): PyException {
    const { done, failed } = this.bar;
    attachResults(error, results);
    callMethod(
      error,
      "add_note",
      `In parallel(), ${done - failed} of ${results.length} calls succeeded. The error's .results has them; to go on past a failure, pass return_exceptions=True.`,
    );
    return error;
  }
}

const start = nativeFunction(DECLARATION, (...args) =>
  nativeCoroutine("parallel", asAction(new Parallel(...args).run())),
);

const parallel: NativeFunction = nativeFunction(DECLARATION, (...args) =>
  runOnOwnLoop("parallel", new Parallel(...args).run()),
);
parallel.takesDeferred = "functions";
parallel.defer = (args, names) => start.call(args, names);

export default nativeModule("lamia.parallel", { parallel });
