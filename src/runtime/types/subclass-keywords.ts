import { type Keywords, overrides, type PyType, typeError } from "../core";

/** The `__new__` of an immutable builtin lets keywords pass only on their way to an `__init__`. */
export function checkKeywordsAreUsed(base: PyType, cls: PyType, keywords: Keywords): void {
  if (keywords.size > 0 && !overrides(cls, "__init__"))
    throw typeError(`${base.name}() takes no keyword arguments`);
}
