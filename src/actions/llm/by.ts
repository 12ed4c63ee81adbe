// `@by(llm)`: gives a prompt function its options, and makes a prompt of any other's signature.
import {
  getOwn,
  type KeywordNames,
  nativeFunction,
  ownNames,
  PyFunction,
  PyType,
  setOwn,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { hasForwardReference } from "../../schema/describe/scope";
import { docOf } from "../../stdlib/inspect/docs";
import { showAnnotation } from "../../stdlib/inspect/parameter";
import { moduleGlobals, resolveAnnotation } from "../../stdlib/typing/hints";
import { ActionFunction, TypedFunction } from "../action-function";
import type { Caller } from "../perform";
import { classifyTemplate } from "../sources/classify";
import type { Template, TemplatePart } from "../template";
import { configurationError } from "./errors";
import type { LlmChoice } from "./models/choice";
import { toChoice } from "./models/classes";

function argumentParts(args: [string, Value][]): TemplatePart[] {
  return args.flatMap(([name, value]) => [`\n\n${name}:\n`, { value, isData: true }]);
}

/** The prompt for a call. `purpose` is the function's own text, where its body is a string. */
function signaturePrompt({ func, args }: Caller, purpose: TemplatePart[]): TemplatePart[] {
  const typed = (name: string): string => {
    const annotation = func.annotations?.get(name);
    return annotation === undefined
      ? name
      : `${name}: ${showAnnotation(annotation).replaceAll("__main__.", "")}`;
  };
  const name = func.qualname.replace(/^.*<locals>\./, "");
  const heading = `Give the result that the function ${name}(${[...args.keys()].map(typed).join(", ")}) should return. Give the result itself, not code or an explanation.`;
  // As a value, so that an address in a docstring is not fetched.
  const doc = docOf(func);
  return [
    { value: doc ? `${heading}\n\n${doc}` : heading },
    ...purpose,
    ...argumentParts([...args]),
  ];
}

class ByFunction extends ActionFunction {
  private readonly hasTemplate: boolean;

  constructor(
    private readonly inner: PyFunction,
    private readonly choice: LlmChoice,
  ) {
    const isTyped = inner instanceof TypedFunction;
    super(
      isTyped ? inner.original : inner,
      isTyped ? inner.fileType : undefined,
      inner.flavor === "coroutine",
    );
    this.hasTemplate =
      inner instanceof ByFunction ? inner.hasTemplate : inner instanceof ActionFunction;
    if (inner instanceof ByFunction) this.choice = inner.choice.under(choice);
    if (inner instanceof ActionFunction) this.definedIn = inner.definedIn;
    for (const name of ownNames(inner)) setOwn(this, name, getOwn(inner, name) as Value);
  }

  override bindParameters(args: readonly Value[], names?: KeywordNames): Value[] {
    return this.inner.bindParameters(args, names);
  }

  protected override returnAnnotation(): Value | undefined {
    const written = super.returnAnnotation() ?? null;
    return hasForwardReference(written)
      ? resolveAnnotation(written, { globals: moduleGlobals(this.module) })
      : written;
  }

  protected override choiceFor(models: Value): LlmChoice {
    const given = super.choiceFor(models);
    return given === undefined ? this.choice : this.choice.under(given);
  }

  protected override templateFor(values: Value[], caller: Caller): Template {
    if (!this.hasTemplate) return { template: signaturePrompt(caller, []), isPrompt: true };
    const written = super.templateFor(values, caller);
    if (classifyTemplate(written).kind !== "prompt") {
      throw configurationError(
        `${this.name}() asks no model, so @by has nothing to do`,
        "Its text is a path or an address. Remove the @by line, or write a prompt.",
      );
    }
    // A lone docstring looks just like a prompt, and would leave arguments unseen.
    const { template, unmentioned = [] } = written;
    const unseen = [...caller.args].filter(([name]) => unmentioned.includes(name));
    const isDocstring = unseen.length > 0 && unseen.length === caller.args.size;
    const parts = isDocstring
      ? signaturePrompt(caller, ["\n\n", ...template])
      : [...template, ...argumentParts(unseen.filter(([name]) => name !== "self"))];
    return { ...written, template: parts, isPrompt: true };
  }
}

function decorate(target: Value, choice: LlmChoice): Value {
  if (target instanceof PyFunction && ["plain", "coroutine"].includes(target.flavor))
    return new ByFunction(target, choice);
  throw typeError(
    `@by cannot be put on ${target instanceof PyFunction ? "a function with 'yield'" : `a ${typeName(target)}`}`,
    "Put it directly above a def, below any @staticmethod or @classmethod. For a stream, write llm(stream=True).",
  );
}

export const by = nativeFunction("by(model)", (model) => {
  const choice = toChoice(model);
  if (choice !== undefined)
    return nativeFunction("by(function, /)", (target) => decorate(target, choice));
  const name = model instanceof PyType ? model.name : "Model";
  throw typeError(
    `@by needs a model, not a ${typeName(model)}`,
    `Write @by(llm), or @by(${name}("the model's name")).`,
  );
});
