// The special forms: `Optional`, `ClassVar`, `Annotated` and the rest.

import {
  defineClassMethods,
  defineConstructor,
  repr,
  typeError,
  type Value,
} from "../../runtime/core";
import { subscriptItems } from "../../runtime/types/type-expression";
import { libraryClass } from "../support/classes";
import {
  annotated,
  ConcatenateAlias,
  checkedType,
  literalForm,
  SpecialForm,
  TypingAlias,
  unionForm,
  unionOf,
} from "./aliases";
import { toType } from "./forward-ref";
import "./alias-members";

function singleType(key: Value, form: SpecialForm): Value {
  return new TypingAlias(form, [checkedType(key, `${repr(form)} accepts only single type.`)]);
}

const FORMS = [
  unionForm,
  literalForm,
  new SpecialForm("Optional", (key) =>
    unionOf([checkedType(key, "typing.Optional requires a single type."), null]),
  ),
  new SpecialForm(
    "Concatenate",
    (key, form) => new ConcatenateAlias(form, subscriptItems(key).map(toType)),
  ),
  ...["ClassVar", "Final", "Required", "NotRequired", "TypeGuard", "Unpack"].map(
    (name) => new SpecialForm(name, singleType),
  ),
  ...["LiteralString", "Never", "NoReturn", "Self", "TypeAlias"].map(
    (name) => new SpecialForm(name),
  ),
];

export const SPECIAL_FORMS: Record<string, SpecialForm> = Object.fromEntries(
  FORMS.map((form) => [form.name, form]),
);

export const annotatedType = libraryClass("typing.Annotated", { hasDict: false });

defineConstructor(annotatedType, "Annotated(*args, **kwargs)", () => {
  throw typeError("Type Annotated cannot be instantiated.");
});
defineClassMethods(annotatedType, {
  "__class_getitem__(key, /)": (_, key) => {
    const [inner, ...metadata] = subscriptItems(key);
    if (metadata.length === 0) {
      throw typeError(
        "Annotated[...] should be used with at least two arguments (a type and an annotation).",
      );
    }
    return annotated(checkedType(inner, "Annotated[t, ...]: t must be a type."), metadata);
  },
});
