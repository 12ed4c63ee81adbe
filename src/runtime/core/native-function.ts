import { counted } from "../../common/counted";
import { checkBuiltinArguments, missingBuiltinArgument } from "./builtin-arguments";
import { type CallPlan, findPlan, turnsHot } from "./call-plans";
import { type Converter, type Declaration, declaredName, parseDeclaration } from "./declaration";
import { listEntry, positionalEntry } from "./direct-entries";
import { type PyException, typeError } from "./exceptions";
import { Callable, DIRECT_ENTRIES, type KeywordNames, type Value } from "./object";
import { bindArguments, missingArguments } from "./signature";
import { nativeType, type PyType } from "./type";

/** Returning nothing returns None. */
// biome-ignore lint/suspicious/noConfusingVoidType: it lets a body without `return` stand for None.
export type NativeResult = Value | undefined | void;
export type Implementation = (...args: never[]) => NativeResult;

/** A function called this often is worth generating direct entries for. */
const HOT_CALLS = 50;

/** The special methods that are ordinary methods in CPython, since its types have no slot for them. */
const WITHOUT_SLOT =
  /^__(format|dir|reduce(_ex)?|sizeof|[gs]etstate|getnewargs|reversed|length_hint|round|trunc|floor|ceil|enter|exit|set_name|subclasses|(instance|subclass)check|init_subclass|subclasshook|class_getitem|prepare)__$/;

/** A function written in TypeScript. Its declaration drives binding, conversion and error text. */
export class NativeFunction extends Callable {
  readonly name: string;
  private parsed: Declaration | undefined = undefined;
  private calls = 0;
  /** A bit for each count of arguments that has a direct entry. */
  private directCounts = 0;
  /** For the calls that no direct entry takes. */
  private plans: CallPlan<NativeFunction>[] | undefined = undefined;
  private isInBuiltins = false;

  constructor(
    private readonly text: string,
    readonly implementation: Implementation,
    /** The class that it is a member of. */
    readonly owner?: PyType,
    /** Checks and unwraps the first argument of a method. */
    private readonly receiver?: Converter,
  ) {
    super();
    this.name = declaredName(text);
  }

  override get bindsReceiver(): boolean {
    return this.receiver !== undefined;
  }

  get qualname(): string {
    return this.owner === undefined || this.owner.name === this.name
      ? this.name
      : `${this.owner.name}.${this.name}`;
  }

  /** Whether CPython writes it in C. It then has other types and errors than a library function. */
  get isBuiltin(): boolean {
    const { owner } = this;
    if (owner === undefined) return this.isInBuiltins;
    return (
      owner.isNative &&
      (owner.errorName !== undefined || typeof owner.dict.get("__module__") !== "string")
    );
  }

  get isConstructor(): boolean {
    return this.name === this.owner?.name;
  }

  /** Whether it is a special method for which CPython's types have a slot, as they have for `+`. */
  get isSlot(): boolean {
    return this.bindsReceiver && this.name.startsWith("__") && !WITHOUT_SLOT.test(this.name);
  }

  markAsBuiltin(): this {
    this.isInBuiltins = true;
    return this;
  }

  /** Parsed on first use, so that declaring a thousand builtins costs nothing at start. */
  get declaration(): Declaration {
    this.parsed ??= parseDeclaration(this.text, this.receiver);
    return this.parsed;
  }

  get requiredPositional(): number {
    return this.declaration.requiredPositional;
  }

  call(args: readonly Value[], names?: KeywordNames): Value {
    if (names !== undefined || args.length > 4 || (this.directCounts & (1 << args.length)) === 0)
      return this.bindAndCall(args, names);
    if (args.length === 0) return this.call0();
    if (args.length === 1) return this.call1(args[0]);
    if (args.length === 2) return this.call2(args[0], args[1]);
    return args.length === 3
      ? this.call3(args[0], args[1], args[2])
      : this.call4(args[0], args[1], args[2], args[3]);
  }

  private bindAndCall(args: readonly Value[], names?: KeywordNames): Value {
    const plan = this.planFor(args.length, names);
    if (plan?.shortcut !== undefined) return plan.shortcut(this, args) as Value;
    const declaration = this.declaration;
    if (args.length === 0 && this.isConstructor)
      throw typeError(`${this.name}.__new__(): not enough arguments`);
    const { parameters, positionalOnly, optional, converters } = declaration;
    if (positionalOnly === parameters.length) this.checkPositional(args.length, names);
    else if (args.length > declaration.positional || names !== undefined)
      this.checkMixed(args.length, names);
    const slots: unknown[] = bindArguments(declaration, this, args, names);
    for (let i = 0; i < slots.length; i++) {
      if (slots[i] === undefined && !optional[i]) {
        if (this.isBuiltin)
          throw missingBuiltinArgument(
            declaration,
            this.bindsReceiver,
            i,
            args.length - (names?.length ?? 0),
          );
        throw missingArguments(
          declaration,
          this,
          (index) => slots[index] === undefined && !optional[index],
        );
      }
    }
    for (let i = 0; i < slots.length; i++) {
      const convert = converters[i];
      if (convert !== undefined && slots[i] !== undefined) slots[i] = convert(slots[i] as Value);
    }
    if (++this.calls === HOT_CALLS) this.addDirectEntries();
    if (turnsHot(plan)) plan.shortcut = listEntry(this, args.length, names);
    return this.implementation(...(slots as never[])) ?? null;
  }

  private planFor(count: number, names?: KeywordNames): CallPlan<NativeFunction> | undefined {
    if (this.calls < HOT_CALLS) return undefined;
    this.plans ??= [];
    return findPlan(this.plans, count, names);
  }

  /** CPython words the errors of functions that take no keywords in a way of their own. */
  private checkPositional(count: number, names: KeywordNames | undefined): void {
    if (names !== undefined && names.length > 0)
      throw typeError(`${this.qualname}() takes no keyword arguments`);
    const { requiredPositional, positional } = this.declaration;
    if (count >= requiredPositional && count <= positional) return;
    if (count === 0 && this.bindsReceiver)
      throw typeError(`unbound method ${this.qualname}() needs an argument`);
    const self = this.bindsReceiver ? 1 : 0;
    throw this.wrongCount(count - self, requiredPositional - self, positional - self);
  }

  private checkMixed(count: number, names: KeywordNames = []): void {
    if (this.isBuiltin)
      checkBuiltinArguments(this.declaration, this.bindsReceiver, count - names.length, names);
  }

  private wrongCount(given: number, least: number, most: number): PyException {
    if (this.isSlot && this.isBuiltin && least === most) {
      const subject = this.name === "__init__" ? `${this.owner?.name} ` : "";
      return typeError(`${subject}expected ${counted(most, "argument")}, got ${given}`);
    }
    if (most === 0) return typeError(`${this.qualname}() takes no arguments (${given} given)`);
    if (least === 1 && most === 1)
      return typeError(`${this.qualname}() takes exactly one argument (${given} given)`);
    const bound = least === most ? "" : given < least ? "at least " : "at most ";
    return typeError(
      `${this.name} expected ${bound}${counted(given < least ? least : most, "argument")}, got ${given}`,
    );
  }

  private addDirectEntries(): void {
    const { positional, requiredPositional, hasVarArgs, optional } = this.declaration;
    if (optional.slice(positional).includes(false)) return;
    const most = Math.min(hasVarArgs ? Infinity : positional, DIRECT_ENTRIES.length - 1);
    for (let count = requiredPositional; count <= most; count++) {
      this.directCounts |= 1 << count;
      this[DIRECT_ENTRIES[count]] = positionalEntry(this, count);
    }
  }
}

export const nativeFunctionType = nativeType("builtin_function_or_method", NativeFunction, {
  final: true,
});
