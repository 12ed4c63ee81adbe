import type { Expression, Span } from "../syntax/ast";
import { emitCodeObject } from "./code-object";
import { commaSeparated, isAtom, variable } from "./literals";
import type { Scope } from "./scope";
import type { SupportName } from "./support";
import type { UnitWriter } from "./unit-writer";

const UNGUARDED = "failed";

/**
 * Writes one JavaScript function. Beside the script's variables it has:
 *
 * - `L`, the site of the operation under way, which a traceback reads when something is thrown;
 * - `t` and `u`, scratch values that are always read straight after they are set;
 * - `h0`, `h1` and so on, which hold a left operand while the right one is evaluated;
 * - `E`, an exception on its way to the nearest catcher;
 * - `R`, true if the caller would rather have an exception returned than thrown (checked-calls.ts);
 * - `P`, in the form of a function that pauses at its actions (runtime/support/pausing.ts);
 * - `G`, the module's globals, and in a class body `ns`, the namespace mapping.
 */
export class Frame {
  /** The statement that leaves each enclosing loop, innermost last. An `except*` block is a null. */
  readonly loopExits: (string | null)[] = [];
  /** Whether this is the form that pauses. */
  pauses = false;
  /** Whether it is only one loop of a module's top level (loops.ts). */
  isLoop = false;
  /** Whether it has the parameter `R`. */
  returnsErrors = false;
  /** The code for the results of operands that a statement of their own has evaluated. */
  readonly evaluated = new Map<Expression, string>();
  private localsVariable: string | undefined;
  private readonly assigned: Set<string>;
  /** Those that were first assigned within the innermost `conditionally`. */
  private latelyAssigned: string[] = [];
  private readonly temporaries: string[] = [];
  /** The label that an exception leaves to reach the code that catches it. */
  private catcher = UNGUARDED;
  private loopsAroundCatcher = 0;
  private raises = false;
  private readonly holders: string[] = [];
  private holdersInUse = 0;

  constructor(
    readonly unit: UnitWriter,
    readonly scope: Scope,
    private readonly node: Span,
    /** The constant that holds this function's code object. */
    readonly code: string = emitCodeObject(unit, scope, node),
  ) {
    this.assigned = new Set(scope.parameters);
  }

  /** Whether an exception raised here is caught in this same function, if only to clean up. */
  get isGuarded(): boolean {
    return this.catcher !== UNGUARDED;
  }

  get loopsWithinCatcher(): number {
    return this.loopExits.length - this.loopsAroundCatcher;
  }

  get isInLoop(): boolean {
    return this.loopExits.length > 0 || this.scope.kind === "comprehension";
  }

  use(name: SupportName): string {
    return this.unit.use(name);
  }

  /** An expression that records `node` as the place of whatever is raised next. */
  mark(node: Span): string {
    return `L = ${this.unit.site(node)}`;
  }

  /** Calls a support function on behalf of `node`. */
  op(node: Span, name: SupportName, ...args: string[]): string {
    return this.invoke(node, this.use(name), args);
  }

  /** A call that marks `node` last, since evaluating its arguments moves the mark. */
  invoke(node: Span, callee: string, args: string[]): string {
    const last = args.findLastIndex((arg) => !isAtom(arg));
    if (last >= 0)
      return `${callee}(${commaSeparated(args.with(last, `(t = ${args[last]}, ${this.mark(node)}, t)`))})`;
    if (isAtom(callee)) return `(${this.mark(node)}, ${callee}(${args.join(", ")}))`;
    // Only a direct entry gets here with no arguments, and it ignores one too many.
    const marked =
      args.length === 0 ? [this.mark(node)] : args.with(0, `(${this.mark(node)}, ${args[0]})`);
    return `${callee}(${marked.join(", ")})`;
  }

  /** A variable for a value that must outlive the evaluation of other expressions. */
  temporary(): string {
    const name = this.unit.uniqueName("v");
    this.temporaries.push(name);
    return name;
  }

  /** Lends a variable that nothing within `emit` uses. */
  holding(emit: (holder: string) => string): string {
    this.holders[this.holdersInUse] = `h${this.holdersInUse}`;
    const code = emit(this.holders[this.holdersInUse++]);
    this.holdersInUse--;
    return code;
  }

  withEvaluated(operand: Expression, result: string, emit: () => string): string {
    this.evaluated.set(operand, result);
    const code = emit();
    this.evaluated.delete(operand);
    return code;
  }

  /** The variable for the dict of `locals()`, which is the same one throughout a call. */
  localsDict(): string {
    this.localsVariable ??= this.temporary();
    return this.localsVariable;
  }

  /** Whether a local variable certainly has a value here, so that reading it needs no check. */
  isAssigned(name: string): boolean {
    return this.assigned.has(name) && !this.scope.deleted.has(name);
  }

  noteAssigned(name: string): void {
    if (!this.assigned.has(name)) this.latelyAssigned.push(name);
    this.assigned.add(name);
  }

  /** Emits code that may not run to its end, so that its assignments do not count afterwards. */
  conditionally(emit: () => string): string {
    const before = this.latelyAssigned;
    this.latelyAssigned = [];
    const code = emit();
    for (const name of this.latelyAssigned) this.assigned.delete(name);
    this.latelyAssigned = before;
    return code;
  }

  /** A statement that raises. A jump costs nothing, while V8 takes microseconds over a throw. */
  raise(error: string): string {
    this.raises = true;
    return `{ E = ${error}; break ${this.catcher}; }`;
  }

  /** Raises an exception that has this call in its traceback already. */
  raiseAgain(error: string): string {
    return this.raise(`(t = ${error}, L = 0, t)`);
  }

  /** Runs a body, and if that raises, a handler, which is given an expression for the exception. */
  catching(emitBody: () => string, emitHandler: (error: string) => string): string {
    const { catcher, loopsAroundCatcher } = this;
    const [passed, raised] = [this.unit.uniqueName("passed"), this.unit.uniqueName("raised")];
    this.catcher = raised;
    this.loopsAroundCatcher = this.loopExits.length;
    const body = emitBody();
    this.catcher = catcher;
    this.loopsAroundCatcher = loopsAroundCatcher;
    return [
      `${passed}: { ${raised}: try {\n${body}\nbreak ${passed}; } catch (thrown) { E = thrown; }`,
      `${emitHandler(this.traced("E"))} }`,
    ].join("\n");
  }

  /** The finished function. `parameters` are JavaScript names. */
  wrap(parameters: string[], body: string): string {
    const { scope } = this;
    const own = scope.hasVariables
      ? scope.locals.filter((name) => !scope.parameters.includes(name))
      : [];
    const variables = [...own, ...(scope.needsClassCell ? ["__class__"] : [])].map(variable);
    // A generator's depth is counted each time that it is resumed.
    const isPlain = scope.flavor === "plain" && !this.pauses;
    const countsDepth = isPlain && scope.kind !== "comprehension" && !this.isLoop;
    const fail = this.returnsErrors
      ? `{ E = ${this.traced("E")}; if (R !== true) throw E; ${this.use("state")}.raised = E; return; }`
      : `throw ${this.traced("E")};`;
    return [
      `function${isPlain ? "" : "*"} (${this.returnsErrors ? [...parameters, "R"] : parameters}) {`,
      `let ${[this.mark(this.node), "t", "u", "E", ...variables, ...this.temporaries, ...this.holders].join(", ")};`,
      countsDepth ? `${this.use("enterCall")}();` : "",
      // V8 optimises a function by counting its returns and its backward jumps, and never its throws.
      this.raises ? `for (let isOver = false; ; isOver = true) { if (isOver) ${fail}` : "",
      `${UNGUARDED}: try {\n${body}\nreturn null; } catch (thrown) { E = thrown; }`,
      countsDepth ? `finally { ${this.use("state")}.depth--; }` : "",
      this.raises ? "} }" : `${fail} }`,
    ].join("\n");
  }

  /** A function that holds the variables, and returns a function that runs `body` on them. */
  wrapPuller(parameters: string[], body: string): string {
    return [
      `function (${parameters.join(", ")}) {`,
      `let ${[...this.scope.locals.map(variable), ...this.temporaries].join(", ") || "t"};`,
      `return () => { let ${[this.mark(this.node), "t", "u", ...this.holders].join(", ")};`,
      `try {\n${body}\n} catch (thrown) { throw ${this.traced("thrown")}; } }; }`,
    ].join("\n");
  }

  /** The Python exception for something caught, with this call added to its traceback. */
  private traced(thrown: string): string {
    return `${this.use("traced")}(${thrown}, ${this.code}, L)`;
  }
}
