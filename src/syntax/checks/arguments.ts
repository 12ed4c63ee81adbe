// The order and names of a call's arguments.
import type { Comprehension, Expression, Keyword, Span } from "../ast";
import { SourceError } from "../source";

/** A bare generator has no parentheses of its own, as in `sum(x for x in xs)`. */
export type Argument = Expression | Keyword | { kind: "BareGenerator"; generator: Comprehension };

export interface Arguments {
  args: Expression[];
  keywords: Keyword[];
}

/** Checks what stands before the `=` of an argument, whose text starts at `start`. */
export function keywordName(node: Expression, start: number): string {
  if (node.kind === "Name" && node.id === "__debug__")
    throw new SourceError("cannot assign to __debug__", node);
  if (node.kind === "Name" && node.start === start) return node.id;
  throw new SourceError(
    node.kind === "Singleton" && node.value !== "Ellipsis"
      ? `cannot assign to ${node.value}`
      : 'expression cannot contain assignment, perhaps you meant "=="?',
    node,
    "Before = goes a plain name, without quotes, dots or dashes. To compare, use ==",
  );
}

export function sortArguments(items: Argument[], list: Span, allowsGenerator: boolean): Arguments {
  const args: Expression[] = [];
  const keywords: Keyword[] = [];
  const names = new Set<string | null>();
  for (const item of items) {
    if (item.kind === "Keyword") {
      if (item.name !== null && names.has(item.name)) {
        const hint = `Give ${item.name} only once.`;
        throw new SourceError(`keyword argument repeated: ${item.name}`, item, hint);
      }
      names.add(item.name);
      keywords.push(item);
    } else if (item.kind === "BareGenerator") {
      if (!allowsGenerator) {
        const hint = "Put this part in parentheses of its own.";
        throw new SourceError("Generator expression must be parenthesized", item.generator, hint);
      }
      args.push({ ...item.generator, ...list });
    } else {
      if (names.size > 0) checkAfterKeywords(item, names.has(null));
      args.push(item);
    }
  }
  return { args, keywords };
}

function checkAfterKeywords(node: Expression, followsUnpacking: boolean): void {
  if (node.kind === "Starred" && !followsUnpacking) return;
  const subject = node.kind === "Starred" ? "iterable argument unpacking" : "positional argument";
  throw new SourceError(
    `${subject} follows keyword argument${followsUnpacking ? " unpacking" : ""}`,
    node,
    "Move this before the arguments that have names, or give it a name too: name=value",
  );
}
