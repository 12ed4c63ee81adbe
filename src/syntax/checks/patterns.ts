// Checks a `match` as a whole: the names that its patterns bind, and that every case can be reached.
import type { Case, Expression, MappingPattern, Name, Pattern } from "../ast";
import { SourceError } from "../source";

export function checkCases(cases: Case[], text: string): void {
  cases.forEach(({ pattern, guard }, index) => {
    boundNames(pattern, text);
    if (!guard && index < cases.length - 1) checkCanFail(pattern);
  });
}

/** Refuses a pattern that matches anything. */
function checkCanFail(pattern: Pattern): void {
  if (pattern.kind === "OrPattern") checkCanFail(pattern.patterns[pattern.patterns.length - 1]);
  if (pattern.kind !== "CapturePattern") return;
  if (pattern.pattern) checkCanFail(pattern.pattern);
  else if (pattern.name) {
    const { id } = pattern.name;
    throw new SourceError(
      `name capture '${id}' makes remaining patterns unreachable`,
      pattern,
      `A bare name matches anything. For the text, write "${id}". ` +
        `To compare with a variable, write: case x if x == ${id}:`,
    );
  } else {
    const hint = "_ matches anything, so move it to the end.";
    throw new SourceError("wildcard makes remaining patterns unreachable", pattern, hint);
  }
}

function boundNames(pattern: Pattern, text: string): Name[] {
  const namesIn = (patterns: (Pattern | null)[], own: Name | null = null): Name[] =>
    distinct([
      ...patterns.flatMap((it) => (it ? boundNames(it, text) : [])),
      ...(own ? [own] : []),
    ]);
  switch (pattern.kind) {
    case "ValuePattern":
      return [];
    case "StarPattern":
      return namesIn([], pattern.name);
    case "CapturePattern":
      return namesIn([pattern.pattern], pattern.name);
    case "SequencePattern":
      checkStars(pattern.patterns);
      return namesIn(pattern.patterns);
    case "MappingPattern":
      checkKeys(pattern, text);
      return namesIn(
        pattern.entries.map((entry) => entry.pattern),
        pattern.rest,
      );
    case "ClassPattern":
      return namesIn([...pattern.patterns, ...pattern.keywords.map((it) => it.pattern)]);
    case "OrPattern":
      return namesOfAlternatives(pattern.patterns, text);
  }
}

function namesOfAlternatives(alternatives: Pattern[], text: string): Name[] {
  for (const alternative of alternatives.slice(0, -1)) checkCanFail(alternative);
  const names = alternatives.map((alternative) => boundNames(alternative, text));
  const spelled = names.map((list) => String(list.map((name) => name.id).sort()));
  const odd = spelled.findIndex((list) => list !== spelled[0]);
  if (odd < 0) return names[0];
  const hint = "Use the same names on each side of |, or split this into separate cases.";
  throw new SourceError("alternative patterns bind different names", alternatives[odd], hint);
}

function distinct(names: Name[]): Name[] {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.id)) {
      const message = `multiple assignments to name '${name.id}' in pattern`;
      throw new SourceError(message, name, "Use a different name for each part.");
    }
    seen.add(name.id);
  }
  return names;
}

function checkStars(patterns: Pattern[]): void {
  const [, second] = patterns.filter((pattern) => pattern.kind === "StarPattern");
  if (!second) return;
  const hint = "Only one part can take the rest. Remove this *.";
  throw new SourceError("multiple starred names in sequence pattern", second, hint);
}

function checkKeys({ entries }: MappingPattern, text: string): void {
  const seen = new Set<string>();
  for (const { key } of entries) {
    if (key.kind === "Attribute") continue;
    const identity = identityOf(key);
    if (seen.has(identity)) {
      const written = text.slice(key.start, key.end);
      const message = `mapping pattern checks duplicate key (${written})`;
      throw new SourceError(message, key, "Give each key only once.");
    }
    seen.add(identity);
  }
}

/** The same for literals that are equal, as `1`, `1.0` and `True` are. */
function identityOf(key: Expression): string {
  if (key.kind === "Str" || key.kind === "Bytes") return `${key.kind} ${key.value}`;
  if (key.kind === "Singleton" && key.value === "None") return "None";
  return complexValue(key)
    .map((part) => (Number.isInteger(part) ? BigInt(part) : part))
    .join();
}

function complexValue(node: Expression): (number | bigint)[] {
  switch (node.kind) {
    case "Int":
    case "Float":
      return [node.value, 0];
    case "Imaginary":
      return [0, node.value];
    case "Unary":
      return complexValue(node.operand).map((part) => -part);
    case "Binary": {
      const [, imaginary] = complexValue(node.right);
      return [complexValue(node.left)[0], node.operator === "-" ? -imaginary : imaginary];
    }
    default:
      return [node.kind === "Singleton" && node.value === "True" ? 1 : 0, 0];
  }
}
