// Keeps the secrets of invalid input out of its error. A problem with a whole record shows all of
// that input, where a secret may be under any key, a misspelt one included.
import { dictOf, PyDict, PyList, PyTuple, type Value } from "../../runtime/core";
import type { RecordDefinition } from "../describe/record";
import type { Problem } from "../errors";
import type { Shape } from "../shape";
import { MASK, secretStrType } from "../types/secret";

/** Problems whose input is a single value that no field has claimed. */
const UNCLAIMED = ["extra_forbidden", "unexpected_keyword_argument", "json_invalid"];
/** An error shows only the two ends of its input, and input may contain itself. */
const DEEPEST_SHOWN = 4;

function holdsSecret(holder: Shape | RecordDefinition, seen: Set<object>): boolean {
  if (seen.has(holder)) return false;
  seen.add(holder);
  const inAny = (...parts: (Shape | RecordDefinition | undefined)[]): boolean =>
    parts.some((part) => part !== undefined && holdsSecret(part, seen));
  if (!("kind" in holder)) return inAny(...holder.fields.map(({ shape }) => shape));
  switch (holder.kind) {
    case "str":
      return holder.cls === secretStrType;
    case "list":
    case "set":
      return inAny(holder.item);
    case "tuple":
      return inAny(...holder.items, holder.rest);
    case "dict":
      return inAny(holder.value);
    case "union":
      return inAny(...holder.members);
    case "record":
    case "root":
      return inAny(holder.record);
    default:
      return false;
  }
}

/** The same keys, with no values. */
function masked(input: Value, depth: number = 0): Value {
  if (depth > DEEPEST_SHOWN) return MASK;
  const inner = (part: Value): Value => masked(part, depth + 1);
  if (input instanceof PyDict)
    return dictOf(Array.from(input.entries(), ([key, value]) => [key, inner(value)]));
  if (input instanceof PyList) return new PyList(input.items.map(inner));
  return input instanceof PyTuple ? new PyTuple(input.items.map(inner)) : MASK;
}

export function maskSecrets(problems: Problem[], wanted: Shape | RecordDefinition): void {
  if (!holdsSecret(wanted, new Set())) return;
  for (const problem of problems) {
    const { input, type } = problem;
    const isWhole = input instanceof PyDict || input instanceof PyList || input instanceof PyTuple;
    if (isWhole || type === "missing" || UNCLAIMED.includes(type)) problem.input = masked(input);
  }
}
