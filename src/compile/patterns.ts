// `match`. A pattern becomes a condition that binds its names as it goes.
import type * as ast from "../syntax/ast";
import { emitCondition, emitExpression, emitLink } from "./expressions";
import type { Frame } from "./frame";
import { storeName } from "./names";
import { emitBlock } from "./statements";

export function emitMatch(frame: Frame, node: ast.Match): string {
  const subject = frame.unit.uniqueName("subject");
  const start = `const ${subject} = ${emitExpression(frame, node.subject)};`;
  const cases = node.cases.map(({ pattern, guard, body }) => {
    const conditions = [
      emitPattern(frame, pattern, subject),
      ...(guard === null ? [] : [emitCondition(frame, guard)]),
    ];
    return `if (${all(conditions)}) {\n${emitBlock(frame, body)}\n}`;
  });
  return `{ ${start}\n${cases.join(" else ")} }`;
}

function all(conditions: string[]): string {
  return conditions.length === 0 ? "true" : `(${conditions.join(" && ")})`;
}

function capture(frame: Frame, name: ast.Name | null, value: string): string[] {
  return name === null ? [] : [`(${storeName(frame, name, name.id, value)}, true)`];
}

/** `subject` is cheap to evaluate again. */
function emitPattern(frame: Frame, node: ast.Pattern, subject: string): string {
  switch (node.kind) {
    case "ValuePattern": {
      const operator = node.value.kind === "Singleton" ? "is" : "==";
      return `${frame.use("isTruthy")}(${emitLink(frame, node, operator, subject, emitExpression(frame, node.value))})`;
    }
    case "CapturePattern":
      return all([
        ...(node.pattern === null ? [] : [emitPattern(frame, node.pattern, subject)]),
        ...capture(frame, node.name, subject),
      ]);
    case "StarPattern":
      return all(capture(frame, node.name, subject));
    case "OrPattern":
      return `(${node.patterns.map((pattern) => emitPattern(frame, pattern, subject)).join(" || ")})`;
    case "SequencePattern": {
      const star = node.patterns.findIndex((pattern) => pattern.kind === "StarPattern");
      return matchParts(
        frame,
        frame.op(node, "matchSequence", subject, `${node.patterns.length}`, `${star}`),
        node.patterns,
      );
    }
    case "MappingPattern": {
      const keys = frame.temporary();
      const evaluated = `(${keys} = [${node.entries.map(({ key }) => emitExpression(frame, key)).join(", ")}])`;
      const values = frame.op(node, "matchMapping", subject, evaluated);
      const parts = matchParts(
        frame,
        values,
        node.entries.map((entry) => entry.pattern),
      );
      return all([
        parts,
        ...capture(frame, node.rest, frame.op(node, "mappingRest", subject, keys)),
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
      return matchParts(frame, values, [
        ...node.patterns,
        ...node.keywords.map((keyword) => keyword.pattern),
      ]);
    }
  }
}

/** `values` gives one value for each pattern, or null when the subject has the wrong shape. */
function matchParts(frame: Frame, values: string, patterns: ast.Pattern[]): string {
  const parts = frame.temporary();
  const inner = patterns.map((pattern, index) => emitPattern(frame, pattern, `${parts}[${index}]`));
  return all([`(${parts} = ${values}) !== null`, ...inner]);
}
