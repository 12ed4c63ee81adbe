// Turns a shape into its validator: a tree of closures, built once.
import { isCallable, isInstance, isSubclass, PyType, type Value } from "../../runtime/core";
import type { Shape, ShapeOfKind } from "../shape";
import { withChecks } from "./checks";
import { enumValidator, literalValidator } from "./choices";
import { listValidator, setValidator, tupleValidator } from "./collections";
import { decimalValidator } from "./decimals";
import { dictValidator } from "./dicts";
import { withFunction } from "./functions";
import { pathValidator, uuidValidator } from "./identifiers";
import { labelOf } from "./labels";
import { boolValidator, floatValidator, intValidator } from "./numbers";
import { titleOf, validatorOfRecord } from "./records";
import { Fit, Run, type RunOptions, type Validator } from "./run";
import { maskSecrets } from "./secrets";
import { temporalValidator } from "./temporal";
import { bytesValidator, textValidator } from "./text";
import { unionValidator } from "./unions";

const compiled = new WeakMap<Shape, Validator>();

export function validatorOf(shape: Shape): Validator {
  let validator = compiled.get(shape);
  if (validator === undefined) {
    validator = conversionFor(shape);
    // Text checks its own rules, since it may be wrapped in another type afterwards.
    if (shape.rules && shape.kind !== "str") validator = withChecks(validator, shape.rules, shape);
    for (const layer of shape.layers ?? []) {
      validator =
        layer.mode === "check"
          ? withChecks(validator, layer.rules, shape)
          : withFunction(validator, layer);
    }
    compiled.set(shape, validator);
  }
  return validator;
}

/** Raises `ValidationError`. */
export function validate(shape: Shape, input: Value, options?: RunOptions): Value {
  const run = new Run(options);
  const result = validatorOf(shape)(input, run);
  if (result !== undefined) return result;
  maskSecrets(run.problems, shape);
  if (!("record" in shape)) return run.finish(result, labelOf(shape));
  return run.finish(result, titleOf(shape.record), shape.record.config);
}

function conversionFor(shape: Shape): Validator {
  switch (shape.kind) {
    case "any":
      return (input, run) => run.fitted(Fit.compatible, input);
    case "none":
      return (input, run) => (input === null ? null : run.fail("none_required", input));
    case "bool":
      return boolValidator(shape.rules);
    case "int":
      return intValidator(shape.rules);
    case "float":
      return floatValidator(shape.rules);
    case "decimal":
      return decimalValidator(shape.cls as PyType, shape.rules);
    case "str":
      return textValidator(shape);
    case "bytes":
      return bytesValidator(shape.rules);
    case "date":
    case "time":
    case "datetime":
    case "timedelta":
      return temporalValidator(shape.kind, shape.rules);
    case "uuid":
      return uuidValidator(shape.cls as PyType, shape.rules);
    case "path":
      return pathValidator(shape.cls as PyType, shape.rules);
    case "literal":
      return literalValidator(shape.values);
    case "enum":
      return enumValidator(shape);
    case "list":
      return listValidator(shape);
    case "set":
      return setValidator(shape);
    case "tuple":
      return tupleValidator(shape);
    case "dict":
      return dictValidator(shape);
    case "union":
      return unionValidator(shape);
    case "record":
    case "root": {
      // Looked up at each use, since the record may contain itself, or not be complete yet.
      const { record } = shape;
      return (input, run) => validatorOfRecord(record).validate(input, run);
    }
    case "opaque":
      return opaqueValidator(shape);
  }
}

function opaqueValidator({ test, cls }: ShapeOfKind<"opaque">): Validator {
  const ctx = { class: cls.qualname };
  switch (test) {
    case "callable":
      return (input, run) => (isCallable(input) ? input : run.fail("callable_type", input));
    case "instance":
      return (input, run) =>
        isInstance(input, cls) ? input : run.fail("is_instance_of", input, ctx);
    case "subclass":
      return (input, run) =>
        input instanceof PyType && isSubclass(input, cls)
          ? input
          : run.fail("is_subclass_of", input, ctx);
  }
}
