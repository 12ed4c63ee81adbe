import { Callable, type KeywordNames, type Value } from "./object";
import { nativeType } from "./type";

/** Several times faster than `[first, ...rest]`, which grows its array as it goes. */
export function prepend(first: Value, rest: readonly Value[]): Value[] {
  const all = new Array<Value>(rest.length + 1);
  all[0] = first;
  for (let i = 0; i < rest.length; i++) all[i + 1] = rest[i];
  return all;
}

/** A function bound to the object that it was found on. */
export class PyMethod extends Callable {
  constructor(
    readonly func: Callable,
    readonly self: Value,
  ) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    return this.func.call(prepend(this.self, args), names);
  }

  override call0(): Value {
    return this.func.call1(this.self);
  }

  override call1(a: Value): Value {
    return this.func.call2(this.self, a);
  }

  override call2(a: Value, b: Value): Value {
    return this.func.call3(this.self, a, b);
  }

  override call3(a: Value, b: Value, c: Value): Value {
    return this.func.call4(this.self, a, b, c);
  }
}

export const methodType = nativeType("method", PyMethod, { final: true });

/** Lets an already bound callable stand where the receiver is passed first. Scripts never see one. */
export class IgnoringReceiver extends Callable {
  constructor(readonly target: Callable) {
    super();
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    return this.target.call(args.slice(1), names);
  }

  override call1(): Value {
    return this.target.call0();
  }

  override call2(_: Value, a: Value): Value {
    return this.target.call1(a);
  }

  override call3(_: Value, a: Value, b: Value): Value {
    return this.target.call2(a, b);
  }

  override call4(_: Value, a: Value, b: Value, c: Value): Value {
    return this.target.call3(a, b, c);
  }
}
