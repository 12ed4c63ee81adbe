import { errors, exception, state } from "../core";

/** Compares two mutable containers. Ones that hold themselves would otherwise fill the stack. */
export function compareNested<Result>(compare: () => Result): Result {
  if (state.depth >= state.recursionLimit)
    throw exception(errors.RecursionError, ["maximum recursion depth exceeded in comparison"]);
  state.depth++;
  try {
    return compare();
  } finally {
    state.depth--;
  }
}
