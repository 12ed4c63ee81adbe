// Passwords and keys that are written out in a file.
import { ISSUED_KEY } from "../../../common/issued-key";
import { isSecretField, isSecretParameter } from "../../../common/secret-names";
import type * as ast from "../../../syntax/ast";
import { calledName, keywordValue } from "../literals";
import { type Problem, warning } from "../problem";
import type { Script } from "../script";

export interface Secret {
  at: ast.Span;
  value: string;
  kind: "key" | "password";
}

const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----(?:\s|\\n)+([\w+/]{20,})/g;
const LOGIN = /:\/\/[^\s/:@"'{}]+:([^\s/@"'{}]+)@/g;
const PARAMETER = /[?&]([\w-]+)=([\w.~%+-]+)/g;
const PASSWORD_NAME = /pass(?:word|wd|phrase)|pwd/i;
/** What people write where a secret is to go, and the name of a variable that holds one. */
const STAND_IN =
  /^(?:(.)\1*|<.*>|\$.*|[A-Z]+(?:_[A-Z]+)+)$|your|example|change.?me|\.\.\.|\*\*\*|xxxx|[{}]|%s/;
/** A label, a field's name or a selector. */
const LABEL = /^[#.[/]|^(?:\w+[ _-])*(?:password|passwd|pwd|pass|secret)\W*$|\s/i;

/** Works on the bare text, so comments count, and so does a file that does not parse. */
export function secretsInText(text: string): Secret[] {
  const found = (match: RegExpExecArray, value: string, kind: Secret["kind"]): Secret => {
    const start = match.index + match[0].lastIndexOf(value);
    return { at: { start, end: start + value.length }, value, kind };
  };
  const matches = (pattern: RegExp): RegExpExecArray[] => [...text.matchAll(pattern)];
  return [
    ...matches(ISSUED_KEY).flatMap((it) => (isKey(it[0]) ? found(it, it[0], "key") : [])),
    ...matches(PRIVATE_KEY).map((it) => found(it, it[1], "key")),
    ...matches(LOGIN).flatMap((it) => (isPassword(it[1]) ? found(it, it[1], "password") : [])),
    ...matches(PARAMETER).flatMap((it) =>
      isSecretParameter(it[1]) && isKey(it[2]) ? found(it, it[2], "key") : [],
    ),
  ];
}

/** Literals that their name or their use gives away. */
export function secretsInTree(script: Script): Secret[] {
  const named = script.all("Str").flatMap((at): Secret[] => {
    const { value } = at;
    const name = nameGivenTo(script, at) ?? "";
    if (!isSecretField(name)) return [];
    if (PASSWORD_NAME.test(name)) return isPassword(value) ? [{ at, value, kind: "password" }] : [];
    return isKey(value.replace(/^(?:Bearer|Basic|Token) /, "")) ? [{ at, value, kind: "key" }] : [];
  });
  return [...named, ...script.all("Call").flatMap((call) => typedPassword(script, call))];
}

/** One problem for each place, however many signs there were. */
export function secretProblems(secrets: Secret[]): Problem[] {
  const distinct = secrets.filter(
    ({ at }, index) =>
      secrets.findIndex((other) => other.at.start < at.end && at.start < other.at.end) === index,
  );
  return distinct.map(({ at, kind }) => {
    const variable = kind === "key" ? "SERVICE_KEY" : "SITE_PASSWORD";
    return warning(
      at,
      `a ${kind} is written here, so anyone who gets this file has it`,
      `Move it to a line ${variable}=... in a file called .env. In a script, import os and write os.environ["${variable}"].`,
    );
  });
}

function isStandIn(value: string): boolean {
  return STAND_IN.test(value) || STAND_IN.test(value.toLowerCase());
}

/** A name such as `token` has other meanings, so the value must look like a key as well. */
function isKey(value: string): boolean {
  const isWords = value.split(/[-_.]/).every((part) => /^(?:[a-z]*|\d{1,4})$/i.test(part));
  return /^(?=.*\d)[\w.~%+/=:-]{16,}$/.test(value) && !isWords && !isStandIn(value);
}

function isPassword(value: string): boolean {
  return value.length >= 4 && !isStandIn(value) && !LABEL.test(value);
}

/** The variable, attribute, key, keyword or parameter that a literal is the value of. */
function nameGivenTo(script: Script, node: ast.Str): string | undefined {
  const parent = script.parentOf(node);
  switch (parent?.kind) {
    case "Keyword":
    case "Parameter":
      return parent.name ?? undefined;
    case "Assign":
      return targetName(parent.targets[0]);
    case "AnnotatedAssign":
      return parent.value === node ? targetName(parent.target) : undefined;
    case "Tuple": {
      const statement = script.parentOf(parent);
      const [targets] = statement?.kind === "Assign" ? statement.targets : [];
      const target = targets?.kind === "Tuple" && targets.elements[parent.elements.indexOf(node)];
      return target ? targetName(target) : undefined;
    }
    case "Call": {
      // The fallback in os.getenv("PASSWORD", "...").
      const [variable, fallback] = parent.args;
      const readsVariable = /(?:getenv|environ\.\w+)$/.test(script.textOf(parent.callee));
      return readsVariable && fallback === node && variable.kind === "Str"
        ? variable.value
        : undefined;
    }
    case "Dict": {
      const key = parent.entries.find(({ value }) => value === node)?.key;
      return key?.kind === "Str" ? key.value : undefined;
    }
    default:
      return undefined;
  }
}

function targetName(target: ast.Expression): string | undefined {
  if (target.kind === "Name") return target.id;
  if (target.kind === "Attribute") return target.name;
  return target.kind === "Subscript" && target.index.kind === "Str"
    ? target.index.value
    : undefined;
}

function typedPassword(script: Script, call: ast.Call): Secret[] {
  const text = keywordValue(call, "text") ?? call.args.at(1) ?? call.args.at(0);
  if (calledName(call) !== "type_text" || text === undefined) return [];
  // The field is named by the selector, or by the element before the dot.
  const selector = keywordValue(call, "selector") ?? call.args.find((each) => each !== text);
  const element = call.callee.kind === "Attribute" ? call.callee.object : call.callee;
  const naming = selector ?? element;
  const field = script.textOf(naming) + script.textOf(script.follow(naming));
  const at = script.follow(text);
  if (!PASSWORD_NAME.test(field) || at.kind !== "Str" || isStandIn(at.value)) return [];
  return at.value === "" ? [] : [{ at, value: at.value, kind: "password" }];
}
