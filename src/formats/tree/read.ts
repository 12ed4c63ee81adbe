// From a parsed document to a validated value, with errors that name the line and the field.
import {
  isError,
  PyDict,
  type PyException,
  PyList,
  repr,
  str,
  type Value,
} from "../../runtime/core";
import {
  type FieldShape,
  type Problem,
  problemsOf,
  type Shape,
  validateAs,
  validationError,
  validationErrorType,
} from "../../schema";
import type { Document, Wanted } from "../format";
import { placeIn } from "../places";
import { surroundingsOf } from "../replies/numbers";
import { itemOf, wantedShape } from "../shapes";
import { type Converted, columnReader, Unreadable } from "../text-values";
import { type Column, Finder, type Found, keyOf } from "./finder";
import { meaningOf } from "./plain-words";
import type { Tree } from "./tree";

type Path = Problem["loc"];

export function readTree<Node>(tree: Tree<Node>, document: Document, wanted: Wanted): Value {
  const found = findAll(tree, document, wantedShape(wanted), wanted.strict);
  const assembly = new Assembly(tree, document);
  const data = assembly.build(found, []) ?? null;
  if (assembly.problems.length > 0) throw validationError(document.name, assembly.problems);
  if (wanted.annotation === undefined) return data;
  try {
    return validateAs(wanted.annotation, data, { forbidExtra: wanted.strict, fromJson: true });
  } catch (thrown) {
    if (isError(thrown, validationErrorType)) assembly.explain(thrown, found);
    throw thrown;
  }
}

/** Each pass may reach plain words that lie inside what the pass before it explained. */
function findAll<Node>(
  tree: Tree<Node>,
  document: Document,
  shape: Shape,
  strict: boolean,
): Found<Node> {
  const meanings = new Map<FieldShape, string | null>();
  for (;;) {
    const finder = new Finder(tree, { isReply: document.origin === "reply", strict, meanings });
    const found = finder.find([tree.root], shape);
    if (finder.unexplained.size === 0) return found;
    for (const [field, search] of finder.unexplained)
      meanings.set(field, meaningOf({ tree, document, field, ...search }));
  }
}

class Assembly<Node> {
  readonly problems: Problem[] = [];
  private readonly readers = new Map<Column, (text: string) => Converted>();

  constructor(
    private readonly tree: Tree<Node>,
    private readonly document: Document,
  ) {}

  /** Undefined leaves a field to its default. */
  build(found: Found<Node>, loc: Path): Value | undefined {
    if ("value" in found) return found.value;
    if ("items" in found)
      return new PyList(found.items.map((item, at) => this.build(item, [...loc, at]) ?? null));
    if ("entries" in found) {
      const dict = new PyDict();
      for (const [key, entry] of found.entries) {
        const value = this.build(entry, [...loc, str(key)]);
        if (value !== undefined) dict.set(key, value);
      }
      return dict;
    }
    const converted = "text" in found ? this.readerOf(found.column)(found.text) : rivalry(found);
    if (!(converted instanceof Unreadable)) return converted;
    const { type, msg } = converted;
    const input = "text" in found ? found.text : found.rivals;
    this.problems.push({ type, msg, loc, input, where: this.placeOf(found) });
    return undefined;
  }

  /** Adds to each problem the place that it comes from, and to the error what to do. */
  explain(error: PyException, root: Found<Node>): void {
    for (const problem of problemsOf(error)) {
      const found = problem.loc.reduce<Found<Node>>(stepInto, root);
      problem.where ??= this.placeOf(found);
      if (problem.loc.length === 0 && this.document.origin !== "reply")
        error.hint ??= wholeHint(problem);
      if (problem.type !== "missing" || !("record" in found)) continue;
      const field = found.record?.fields.find((each) => keyOf(each) === problem.loc.at(-1));
      if (field === undefined) continue;
      if (field.selectors.length > 0)
        problem.msg += `: nothing matches ${field.selectors.map(repr).join(" or ")}`;
      if (this.document.origin !== "reply") error.hint ??= missingHint(field);
    }
  }

  private placeOf({ node }: Found<Node>): string | undefined {
    return placeIn(this.document, this.tree.lineOf(node));
  }

  private readerOf(column: Column): (text: string) => Converted {
    const { field, texts } = column;
    const reader =
      this.readers.get(column) ??
      columnReader(field, texts, surroundingsOf(this.document, field.shape, texts));
    this.readers.set(column, reader);
    return reader;
  }
}

/** A step that names no part, such as a member of a union, stays where it is. */
function stepInto<Node>(found: Found<Node>, step: string | number): Found<Node> {
  if ("entries" in found) return found.entries.get(step) ?? found;
  return ("items" in found && typeof step === "number" && found.items[step]) || found;
}

function rivalry({ rivals }: { rivals: number }): Unreadable {
  return new Unreadable(
    "several_values",
    `There are ${rivals} of these where one is wanted. Keep one, or make the field a list`,
  );
}

/** The commonest slip with a whole document is a list taken for one item, or the reverse. */
function wholeHint({ type, input }: Problem): string | undefined {
  if (input instanceof PyList && /^(?:model|dataclass|dict)_type$/.test(type))
    return "The document is a list. Put list[...] around the type, as in JSON[list[Item]].";
  if (input instanceof PyDict && type === "list_type")
    return "The document is not a list. Take list[...] off the type, or make a model with a list field that is named after its key.";
  return undefined;
}

function missingHint({ name, shape, selectors }: FieldShape): string {
  const fix =
    selectors.length > 0
      ? `Check the selector of ${name}.`
      : `Check that the document has ${name}, or say where it is with Field(json_schema_extra={"selector": ...}).`;
  return `${fix} If it may be absent, give it a default such as ${itemOf(shape) ? "[]" : "None"}.`;
}
