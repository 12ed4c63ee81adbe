import { findPlan, shortcutFor, turnsHot } from "./call-plans";
import type { PyCell } from "./cell";
import type { CodeFlavor, PyCode } from "./code";
import { PyDict } from "./dict";
import { PyAsyncGenerator, PyCoroutine, PyGenerator, type Steps } from "./generator";
import { Callable, DIRECT_ENTRIES, type KeywordNames, type Keywords, type Value } from "./object";
import { PyTuple } from "./sequences";
import { bindArguments, missingArguments } from "./signature";
import { storageOf } from "./storage";
import { nativeType } from "./type";

/** Takes one argument for each parameter, in declared order. */
export type Body = (...args: Value[]) => Value;
type SuspendingBody = (...args: Value[]) => Steps;
/** See support/pausing.ts, which makes the first argument. */
export type PausableBody = (pausing: object, ...args: Value[]) => Steps;

const NO_DEFAULTS: readonly Value[] = [];

function keywordDict(keywords: Keywords): PyDict {
  const dict = new PyDict();
  if (keywords.size > 0) keywords.forEach((value, name) => void dict.set(name, value));
  return dict;
}

/** A function made by `def` or `lambda`. */
export class PyFunction extends Callable {
  name: string;
  qualname: string;
  doc: Value;
  module: Value;
  readonly body: Body;
  declare pausableBody?: PausableBody;

  constructor(
    readonly code: PyCode,
    compiled: Body | SuspendingBody,
    public defaults: readonly Value[] = NO_DEFAULTS,
    public keywordDefaults: PyDict | null = null,
    public annotations: PyDict | null = null,
    /** Makes the cells of `__closure__`. */
    readonly cells: (() => PyCell[]) | null = null,
  ) {
    super();
    const { info } = code;
    this.name = info.name;
    this.qualname = info.qualname;
    this.doc = info.doc;
    this.module = storageOf(code.unit.globals).$__name__ ?? null;
    this.body =
      info.flavor === "plain" ? (compiled as Body) : this.suspending(compiled as SuspendingBody);
    // A call with exactly the positional parameters goes straight to the compiled code.
    if (info.parameters.length === info.positional && info.positional < DIRECT_ENTRIES.length) {
      this[DIRECT_ENTRIES[info.positional]] = this.body;
    }
  }

  override get bindsReceiver(): boolean {
    return true;
  }

  /** What a call gives. A subclass may differ from its code in that. */
  get flavor(): CodeFlavor {
    return this.code.info.flavor;
  }

  get requiredPositional(): number {
    return this.code.info.positional - this.defaults.length;
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    const plan = findPlan(this.code.plans, args.length, names);
    const result = plan?.shortcut?.(this, args);
    if (result !== undefined) return result;
    const values = this.bindParameters(args, names);
    if (turnsHot(plan)) plan.shortcut = shortcutFor(this.code, plan);
    return this.body(...values);
  }

  /** The value of each parameter for a call, defaults included. */
  bindParameters(args: readonly Value[], names?: KeywordNames): Value[] {
    const { info } = this.code;
    const slots = bindArguments(info, this, args, names);
    const firstDefault = this.requiredPositional;
    let isComplete = true;
    for (let i = 0; i < slots.length; i++) {
      if (slots[i] !== undefined) continue;
      if (i >= info.positional) slots[i] = this.keywordDefaults?.get(info.parameters[i]);
      else if (i >= firstDefault) slots[i] = this.defaults[i - firstDefault];
      isComplete &&= slots[i] !== undefined;
    }
    if (!isComplete) throw missingArguments(info, this, (index) => slots[index] === undefined);
    if (info.hasVarArgs) slots[info.positional] = new PyTuple(slots[info.positional] as Value[]);
    if (info.hasVarKeywords)
      slots[slots.length - 1] = keywordDict(slots[slots.length - 1] as Keywords);
    return slots as Value[];
  }

  private suspending(start: SuspendingBody): Body {
    switch (this.code.info.flavor) {
      case "generator":
        return (...args) => new PyGenerator(start(...args), this);
      case "coroutine":
        return (...args) => new PyCoroutine(start(...args), this);
      default:
        return (...args) => new PyAsyncGenerator(start(...args), this);
    }
  }
}

export const functionType = nativeType("function", PyFunction, { final: true, hasDict: true });
