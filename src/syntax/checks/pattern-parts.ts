// Builds the patterns whose parts must be of some kind, or come in some order.
import type { ClassPattern, Expression, MappingPattern, Name, Pattern, Span } from "../ast";
import { SourceError } from "../source";

export interface ClassItem {
  name: Name | undefined;
  pattern: Pattern;
}

export type MappingItem = { key: Expression; pattern: Pattern } | { rest: Name };

const GUARD_HINT = "To compare with a worked-out value, use a guard: case x if x == value:";

export function checkLiteral(node: Expression): void {
  if (node.kind !== "FString") return;
  throw new SourceError("patterns may only match literals and attribute lookups", node, GUARD_HINT);
}

export function checkComplexLiteral(real: Expression, imaginary: Expression): void {
  if (real.kind === "Imaginary") {
    throw new SourceError("real number required in complex literal", real, GUARD_HINT);
  }
  if (imaginary.kind !== "Imaginary") {
    throw new SourceError("imaginary number required in complex literal", imaginary, GUARD_HINT);
  }
}

export function classPattern(cls: Expression, items: ClassItem[], end: number): ClassPattern {
  const patterns: Pattern[] = [];
  const keywords: ClassPattern["keywords"] = [];
  for (const { name, pattern } of items) {
    if (!name && keywords.length > 0) {
      const hint = "Move this before the parts that have names.";
      throw new SourceError("positional patterns follow keyword patterns", pattern, hint);
    }
    if (name && keywords.some((keyword) => keyword.name === name.id)) {
      const message = `attribute name repeated in class pattern: ${name.id}`;
      throw new SourceError(message, name, `Give ${name.id} only once.`);
    }
    if (name) keywords.push({ name: name.id, pattern });
    else patterns.push(pattern);
  }
  return { kind: "ClassPattern", start: cls.start, end, cls, patterns, keywords };
}

export function mappingPattern(items: MappingItem[], span: Span): MappingPattern {
  const node: MappingPattern = { kind: "MappingPattern", ...span, entries: [], rest: null };
  for (const item of items) {
    if (node.rest) {
      throw new SourceError("invalid syntax", node.rest, `Move **${node.rest.id} to the end.`);
    }
    if ("rest" in item) node.rest = item.rest;
    else if (item.key.kind === "Name") {
      throw new SourceError("invalid syntax", item.key, `Put the key in quotes: "${item.key.id}"`);
    } else node.entries.push(item);
  }
  return node;
}
