// Decides whether JavaScript would match a pattern exactly as Python does.
import { type Node, widthOf } from "./tree";

interface Context {
  /** The groups that are sure to have matched by now. A sequence adds to it as it goes. */
  matched: Set<number>;
  isInLoop: boolean;
  /** Whether a loop around this node has rounds that pass it by. */
  isSkippedInLoop: boolean;
  isInLookbehind: boolean;
}

/** The context of a part that may not take place. */
function optional(context: Context): Context {
  return { ...context, matched: new Set(context.matched), isSkippedInLoop: context.isInLoop };
}

function isExact(node: Node, context: Context): boolean {
  switch (node.kind) {
    case "character":
    case "anchor":
      return true;
    case "atomic":
    case "conditional":
      return false;
    case "sequence":
      return node.items.every((item) => isExact(item, context));
    case "choice":
      return node.options.every((option) => isExact(option, optional(context)));
    case "group":
      // JavaScript clears a loop's groups at each round, and reads a lookbehind from the right.
      if (context.isSkippedInLoop || context.isInLookbehind) return false;
      context.matched.add(node.group);
      return isExact(node.body, context);
    case "backreference":
      // In JavaScript, a reference to a group that did not match succeeds.
      return context.matched.has(node.group) && !node.ignoresCase;
    case "look": {
      const isInLookbehind = context.isInLookbehind || node.isBehind;
      return isExact(node.body, {
        ...(node.isNegated ? optional(context) : context),
        isInLookbehind,
      });
    }
    case "repeat": {
      const isLoop = node.most > 1;
      // JavaScript refuses a round that matches nothing. Python takes one, and then stops.
      if (node.mode === "possessive" || (isLoop && widthOf(node.body)[0] === 0)) return false;
      const inner = node.least === 0 ? optional(context) : context;
      return isExact(node.body, { ...inner, isInLoop: context.isInLoop || isLoop });
    }
  }
}

export function translatesExactly(root: Node): boolean {
  return isExact(root, {
    matched: new Set(),
    isInLoop: false,
    isSkippedInLoop: false,
    isInLookbehind: false,
  });
}
