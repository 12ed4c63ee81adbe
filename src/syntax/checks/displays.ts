// What the grammar lets into brackets but the language does not.
import type { Comprehension, Expression } from "../ast";
import { SourceError } from "../source";

export function checkGroup(node: Expression): void {
  if (node.kind !== "Starred") return;
  const hint = "Remove the *, or add a comma to make a tuple: (*items,)";
  throw new SourceError("cannot use starred expression here", node, hint);
}

/** Checks a dictionary key or a slice's lower bound, whose text starts at `start`. */
export function checkBeforeColon(node: Expression, start: number): void {
  if (node.kind === "Starred") throw new SourceError("invalid syntax", node, "Remove the *.");
  if (node.kind === "Walrus" && node.start === start) {
    throw new SourceError("invalid syntax", node, "Put parentheses around this: (name := value)");
  }
}

export function checkComprehended({ form, key, element }: Comprehension): void {
  const hint = "Use a second for instead: [item for group in groups for item in group]";
  if (element.kind === "Starred") {
    throw new SourceError("iterable unpacking cannot be used in comprehension", element, hint);
  }
  if (form === "dict" && key === null) {
    throw new SourceError("dict unpacking cannot be used in dict comprehension", element, hint);
  }
}
