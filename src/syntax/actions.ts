// Decides which string literals are the text of an action, and makes templates of them. This runs
// after the parse, when a function's decorators and class are known.
import type { Expression, FString, FunctionDef, Statement, Str, Template } from "./ast";
import type { ActionSites } from "./rules/base";
import { type Source, SourceError } from "./source";
import { toTemplate } from "./template";

/** Under these, a body that is only a string is a docstring. */
const DECLARING_DECORATORS = new Set([
  "abstractmethod",
  "abstractclassmethod",
  "abstractstaticmethod",
  "abstractproperty",
  "overload",
]);

export function resolveActions(sites: ActionSites, source: Source): void {
  const converted = new Set<Expression>();
  const convert = (literal: Str | FString): Template => {
    converted.add(literal);
    return toTemplate(literal, source);
  };
  for (const arrow of sites.arrows) {
    const forced = forcedPrompt(arrow.source);
    if (forced && !defines(sites, "Prompt")) arrow.source = { ...convert(forced), isPrompt: true };
    else if (isText(arrow.source)) arrow.source = convert(arrow.source);
  }
  if (source.dialect === "lamia") {
    const members = protocolMembers(sites);
    for (const node of sites.functions) {
      const text = actionText(node.body);
      if (!text && node.decorators.some(isBy) && !defines(sites, "by")) refuseCode(node);
      if (!text || members.has(node) || staysPython(node)) continue;
      node.action = convert(text);
      node.body.pop();
    }
  }
  const stray = sites.references.find(({ literal }) => !converted.has(literal));
  if (stray) {
    throw new SourceError(
      "f-string: a file reference works only in the text of an action",
      stray.span,
      'Follow the text with an arrow, as in f"..." -> str. To show the braces, write {{@name}}',
    );
  }
}

function isText(node: Expression | Template): node is Str | FString {
  return node.kind === "Str" || node.kind === "FString";
}

function defines({ functions, classes }: ActionSites, id: string): boolean {
  return functions.some(({ name }) => name.id === id) || classes.some(({ name }) => name.id === id);
}

/** The literal of `Prompt("...")`, which is a template like any other before an arrow. */
function forcedPrompt(node: Expression | Template): Str | FString | undefined {
  if (node.kind !== "Call" || lastName(node.callee) !== "Prompt") return undefined;
  const [text] = node.args;
  return node.args.length === 1 && node.keywords.length === 0 && isText(text) ? text : undefined;
}

function isBy(decorator: Expression): boolean {
  return decorator.kind === "Call" && lastName(decorator.callee) === "by";
}

/** What people write only because a body cannot be empty. */
function isFiller(node: Statement): boolean {
  if (node.kind !== "ExpressionStatement" && node.kind !== "Return")
    return node.kind === "Pass" || node.kind === "Raise";
  const { value } = node;
  if (value?.kind === "List") return value.elements.length === 0;
  if (value?.kind === "Dict") return value.entries.length === 0;
  return value === null || ["Singleton", "Str", "Int", "Float"].includes(value.kind);
}

function refuseCode({ name, body }: FunctionDef): void {
  const code = body.find((node) => !isFiller(node));
  if (code === undefined) return;
  throw new SourceError(
    `this would never run: under @by, a model does the work of ${name.id}()`,
    code,
    "Make the body ... or a prompt, and move this code to a function that calls it.",
  );
}

function textOf(statement: Statement): Str | FString | null {
  return statement.kind === "ExpressionStatement" && isText(statement.value)
    ? statement.value
    : null;
}

/** The string of a body that is one string, or a docstring and then one. */
function actionText(body: Statement[]): Str | FString | null {
  if (body.length === 1) return textOf(body[0]);
  return body.length === 2 && textOf(body[0])?.kind === "Str" ? textOf(body[1]) : null;
}

function staysPython({ name, decorators }: FunctionDef): boolean {
  return (
    /^__.+__$/.test(name.id) || decorators.some((it) => DECLARING_DECORATORS.has(lastName(it)))
  );
}

function protocolMembers({ classes }: ActionSites): Set<Statement> {
  const protocols = classes.filter(({ bases }) => bases.some((it) => lastName(it) === "Protocol"));
  const members = new Set(protocols.flatMap(({ body }) => body));
  // A set's loop also visits what is added during it: here, members under an `if`.
  for (const member of members) {
    if (member.kind === "If") for (const it of [...member.body, ...member.orElse]) members.add(it);
  }
  return members;
}

/** `Protocol` for each of `Protocol`, `typing.Protocol` and `Protocol[T]`. */
function lastName(node: Expression): string {
  const named = node.kind === "Subscript" ? node.object : node;
  if (named.kind === "Name") return named.id;
  return named.kind === "Attribute" ? named.name : "";
}
