// `validate_call`: checks a function's arguments by their annotations.
import {
  allocate,
  awaitValue,
  call,
  callable,
  defineMethods,
  dictOf,
  findAttribute,
  type Keywords,
  nativeFunction,
  nativeType,
  PyCoroutine,
  PyMethod,
  PyObject,
  PyTuple,
  type Steps,
  type Value,
} from "../../runtime/core";
import { updateWrapper } from "../../stdlib/functools/wraps";
import { EMPTY, type Parameter, ParameterKind } from "../../stdlib/inspect/parameter";
import { signatureOf } from "../../stdlib/inspect/signature";
import { nativeCoroutine } from "../../stdlib/support/coroutines";
import { moduleGlobals, resolveAnnotation } from "../../stdlib/typing/hints";
import { type Config, configEntries, readConfig } from "../declare/config";
import { FieldInfo } from "../declare/field-info";
import { unsupported } from "../declare/mistakes";
import { functionName } from "../declare/signatures";
import { withMetadata } from "../describe/refine";
import { hasForwardReference } from "../describe/scope";
import { type Shape, shapeOf } from "../shape";
import { validate, validatorOf } from "../validate/compile";
import { Run } from "../validate/run";
import { maskSecrets } from "../validate/secrets";

interface Options {
  config: Config | undefined;
  checksResult: boolean;
}

interface Checked {
  parameter: Parameter;
  shape: Shape;
}

class ValidatedFunction extends PyObject {
  /** Worked out at the first call, when a quoted name has been defined. */
  private checked: { parameters: Checked[]; result: Shape } | undefined = undefined;

  constructor(
    private readonly func: Value,
    private readonly options: Options,
  ) {
    super();
  }

  private shapeFor(annotation: Value): Shape {
    if (annotation === EMPTY) return { kind: "any" };
    const globals = moduleGlobals(findAttribute(this.func, "__module__"));
    return shapeOf(
      hasForwardReference(annotation) ? resolveAnnotation(annotation, { globals }) : annotation,
      this.options.config,
    );
  }

  private describe(): { parameters: Checked[]; result: Shape } {
    const { parameters, returns } = signatureOf(this.func);
    return {
      parameters: parameters.map((parameter) => {
        const { annotation, defaultValue: field, name } = parameter;
        const shape = this.shapeFor(annotation);
        if (!(field instanceof FieldInfo)) return { parameter, shape };
        if (field.options.alias !== undefined) {
          throw unsupported(`an alias for the parameter '${name}'`, "Rename the parameter.");
        }
        return { parameter, shape: withMetadata(shape, field) };
      }),
      result: this.shapeFor(this.options.checksResult ? returns : EMPTY),
    };
  }

  invoke(given: readonly Value[], named: Keywords): Value {
    this.checked ??= this.describe();
    const { parameters, result: wanted } = this.checked;
    const run = new Run();
    const [args, keywords] = checkArguments(parameters, given, named, run);
    if (run.problems.length > 0) {
      maskSecrets(run.problems, { kind: "tuple", items: parameters.map(({ shape }) => shape) });
      run.finish(undefined, functionName(this.func), this.options.config);
    }
    const result = call(this.func, args, keywords);
    if (!this.options.checksResult) return result;
    return result instanceof PyCoroutine
      ? nativeCoroutine(functionName(this.func), checkLater(result, wanted))
      : validate(wanted, result);
  }
}

function* checkLater(coroutine: PyCoroutine, wanted: Shape): Steps {
  return validate(wanted, yield* awaitValue(coroutine));
}

/** Gives the converted arguments, which count only if the run has no problems. */
function checkArguments(
  parameters: Checked[],
  given: readonly Value[],
  named: Keywords,
  run: Run,
): [Value[], Map<string, Value>] {
  const args: Value[] = [];
  const keywords = new Map<string, Value>();
  const unused = new Map(named);
  const check = ({ shape }: Checked, input: Value, place: string | number): Value => {
    const mark = run.problems.length;
    const value = validatorOf(shape)(input, run);
    run.locate(mark, place);
    return value ?? null;
  };

  for (const [at, each] of parameters.entries()) {
    const { name, kind, isPositional, isVariadic, defaultValue } = each.parameter;
    if (isVariadic) continue;
    const isNameless = kind === ParameterKind.POSITIONAL_ONLY;
    const byName = isNameless ? undefined : unused.get(name);
    if (byName !== undefined) unused.delete(name);
    if (isPositional && at < given.length) {
      if (byName !== undefined) run.failAt(name, "multiple_argument_values", byName);
      args.push(byName === undefined ? check(each, given[at], at) : null);
    } else if (byName !== undefined) {
      keywords.set(name, check(each, byName, name));
    } else {
      const fallback =
        defaultValue instanceof FieldInfo
          ? defaultValue.freshDefault(() => dictOf([]))
          : defaultValue;
      if (fallback === undefined || fallback === EMPTY) {
        const input = new PyTuple([new PyTuple(given), dictOf(named)]);
        if (isNameless) run.failAt(at, "missing_positional_only_argument", input);
        else
          run.failAt(
            name,
            isPositional ? "missing_argument" : "missing_keyword_only_argument",
            input,
          );
      } else if (isNameless) args.push(fallback);
      else keywords.set(name, fallback);
    }
  }

  const ofKind = (kind: number): Checked | undefined =>
    parameters.find(({ parameter }) => parameter.kind === kind);
  const [rest, others] = [ofKind(ParameterKind.VAR_POSITIONAL), ofKind(ParameterKind.VAR_KEYWORD)];
  const positional = parameters.filter(({ parameter }) => parameter.isPositional).length;
  for (let at = positional; at < given.length; at++) {
    if (rest) args.push(check(rest, given[at], at));
    else run.failAt(at, "unexpected_positional_argument", given[at]);
  }
  for (const [name, input] of unused) {
    if (others) keywords.set(name, check(others, input, name));
    else run.failAt(name, "unexpected_keyword_argument", input);
  }
  return [args, keywords];
}

const validatedType = nativeType("pydantic.ValidatedFunction", ValidatedFunction, {
  hasDict: true,
  final: true,
});
defineMethods(validatedType, {
  "__call__(*args, **keywords)": (self, args, keywords) => self.invoke(args, keywords),
  "__get__(instance, owner?, /)": (self, instance) =>
    instance === null ? self : new PyMethod(callable(self), instance),
});

export const validateCallFunction = nativeFunction(
  "validate_call(func?, /, *, config?, validate_return?: bool)",
  (func = null, config = null, checksResult = false) => {
    const options = {
      config: config === null ? undefined : readConfig(configEntries(config)),
      checksResult,
    };
    const decorate = (target: Value): Value =>
      updateWrapper(allocate(validatedType, ValidatedFunction, target, options), target);
    return func === null ? nativeFunction("validate_call(func, /)", decorate) : decorate(func);
  },
);
