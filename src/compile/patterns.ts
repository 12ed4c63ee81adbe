// `match`. A pattern becomes a condition that binds its names once all of it has matched.
import type * as ast from "../syntax/ast";
import { emitCondition, emitExpression, emitLink } from "./expressions";
import type { Frame } from "./frame";
import { storeName } from "./names";
import { emitBlock } from "./statements";

/** The temporary that holds the value for each name of a pattern. */
type Captures = Map<string, string>;

export function emitMatch(frame: Frame, node: ast.Match): string {
  const subject = frame.unit.uniqueName("subject");
  const start = `const ${subject} = ${emitExpression(frame, node.subject)};`;
  const cases = node.cases.map(({ pattern, guard, body }) => {
    const captures: Captures = new Map();
    const conditions = [
      emitPattern(frame, pattern, subject, captures),
      ...Array.from(
        captures,
        ([name, value]) => `(${storeName(frame, pattern, name, value)}, true)`,
      ),
      ...(guard === null ? [] : [emitCondition(frame, guard)]),
    ];
    return `if (${all(conditions)}) {\n${emitBlock(frame, body)}\n}`;
  });
  return `{ ${start}\n${cases.join(" else ")} }`;
}

function all(conditions: string[]): string {
  return conditions.length === 0 ? "true" : `(${conditions.join(" && ")})`;
}

function capture(frame: Frame, captures: Captures, name: ast.Name | null, value: string): string[] {
  if (name === null) return [];
  const held = captures.get(name.id) ?? frame.temporary();
  captures.set(name.id, held);
  return [`(${held} = ${value}, true)`];
}

/** `subject` is cheap to evaluate again. */
function emitPattern(frame: Frame, node: ast.Pattern, subject: string, captures: Captures): string {
  switch (node.kind) {
    case "ValuePattern": {
      const operator = node.value.kind === "Singleton" ? "is" : "==";
      return `${frame.use("isTruthy")}(${emitLink(frame, node, operator, subject, emitExpression(frame, node.value))})`;
    }
    case "CapturePattern":
      return all([
        ...(node.pattern === null ? [] : [emitPattern(frame, node.pattern, subject, captures)]),
        ...capture(frame, captures, node.name, subject),
      ]);
    case "StarPattern":
      return all(capture(frame, captures, node.name, subject));
    case "OrPattern":
      return `(${node.patterns.map((pattern) => emitPattern(frame, pattern, subject, captures)).join(" || ")})`;
    case "SequencePattern": {
      const star = node.patterns.findIndex((pattern) => pattern.kind === "StarPattern");
      const rest = node.patterns[star];
      const skipsRest = rest?.kind === "StarPattern" && rest.name === null;
      return matchParts(
        frame,
        captures,
        frame.op(
          node,
          "matchSequence",
          subject,
          `${node.patterns.length}`,
          `${star}`,
          `${skipsRest}`,
        ),
        node.patterns,
      );
    }
    case "MappingPattern": {
      const keys = frame.temporary();
      const evaluated = `(${keys} = [${node.entries.map(({ key }) => emitExpression(frame, key)).join(", ")}])`;
      const values = frame.op(node, "matchMapping", subject, evaluated);
      const parts = matchParts(
        frame,
        captures,
        values,
        node.entries.map((entry) => entry.pattern),
      );
      return all([
        parts,
        ...capture(frame, captures, node.rest, frame.op(node, "mappingRest", subject, keys)),
      ]);
    }
    case "ClassPattern": {
      const names = JSON.stringify(node.keywords.map((keyword) => keyword.name));
      const cls = emitExpression(frame, node.cls);
      const values = frame.op(
        node,
        "matchClass",
        subject,
        cls,
        `${node.patterns.length}`,
        frame.unit.constant(names),
      );
      return matchParts(frame, captures, values, [
        ...node.patterns,
        ...node.keywords.map((keyword) => keyword.pattern),
      ]);
    }
  }
}

/** `values` gives one value for each pattern, or null when the subject has the wrong shape. */
function matchParts(
  frame: Frame,
  captures: Captures,
  values: string,
  patterns: ast.Pattern[],
): string {
  const parts = frame.temporary();
  const inner = patterns.map((pattern, index) =>
    emitPattern(frame, pattern, `${parts}[${index}]`, captures),
  );
  return all([`(${parts} = ${values}) !== null`, ...inner]);
}
