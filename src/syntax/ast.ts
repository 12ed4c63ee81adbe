// The tree that the parser builds and the compiler reads.

/** A half-open range of UTF-16 offsets into `Source.text`. */
export interface Span {
  start: number;
  end: number;
}

type Node<Kind extends string, Fields = unknown> = Span & { kind: Kind } & Fields;

export type Module = Node<"Module", { body: Statement[] }>;

// Expressions

export type BinaryOperator =
  "+" | "-" | "*" | "@" | "/" | "//" | "%" | "**" | "<<" | ">>" | "&" | "|" | "^";
export type UnaryOperator = "+" | "-" | "~" | "not";
export type CompareOperator =
  "==" | "!=" | "<" | "<=" | ">" | ">=" | "is" | "is not" | "in" | "not in";

/** `id` is in NFKC form, as are all identifiers in the tree. */
export type Name = Node<"Name", { id: string }>;
export type Singleton = Node<"Singleton", { value: "None" | "True" | "False" | "Ellipsis" }>;
export type Int = Node<"Int", { value: bigint }>;
export type Float = Node<"Float", { value: number }>;
export type Imaginary = Node<"Imaginary", { value: number }>;
/** Adjacent literals are already joined, and escapes decoded. */
export type Str = Node<"Str", { value: string }>;
export type Bytes = Node<"Bytes", { value: Uint8Array }>;
/** `{x = }` is already expanded to the text `x = ` and a placeholder. */
export type FString = Node<"FString", { parts: TextPart[] }>;
export type Placeholder = Node<
  "Placeholder",
  { value: Expression; conversion: "r" | "s" | "a" | null; spec: TextPart[] | null }
>;
export type TextPart = string | Placeholder;

export type List = Node<"List", { elements: Expression[] }>;
export type Tuple = Node<"Tuple", { elements: Expression[] }>;
export type SetDisplay = Node<"Set", { elements: Expression[] }>;
/** A null key is `**value`. */
export type Dict = Node<"Dict", { entries: { key: Expression | null; value: Expression }[] }>;
export type Starred = Node<"Starred", { value: Expression }>;

export interface ForClause {
  target: Expression;
  iterable: Expression;
  conditions: Expression[];
  isAsync: boolean;
}
/** `key` is set only when `form` is "dict". */
export type Comprehension = Node<
  "Comprehension",
  {
    form: "list" | "set" | "dict" | "generator";
    key: Expression | null;
    element: Expression;
    clauses: ForClause[];
  }
>;

export type Attribute = Node<"Attribute", { object: Expression; name: string }>;
export type Subscript = Node<"Subscript", { object: Expression; index: Expression }>;
export type Slice = Node<
  "Slice",
  { lower: Expression | null; upper: Expression | null; step: Expression | null }
>;
/** A null name is `**value`. */
export type Keyword = Node<"Keyword", { name: string | null; value: Expression }>;
export type Call = Node<"Call", { callee: Expression; args: Expression[]; keywords: Keyword[] }>;

export type Unary = Node<"Unary", { operator: UnaryOperator; operand: Expression }>;
export type Binary = Node<
  "Binary",
  { operator: BinaryOperator; left: Expression; right: Expression }
>;
export type Logical = Node<"Logical", { operator: "and" | "or"; operands: Expression[] }>;
export type Compare = Node<
  "Compare",
  { left: Expression; links: { operator: CompareOperator; right: Expression }[] }
>;
export type Conditional = Node<
  "Conditional",
  { test: Expression; whenTrue: Expression; whenFalse: Expression }
>;
export type Walrus = Node<"Walrus", { target: Name; value: Expression }>;
export type Lambda = Node<"Lambda", { parameters: Parameter[]; body: Expression }>;
export type Await = Node<"Await", { value: Expression }>;
export type Yield = Node<"Yield", { value: Expression | null }>;
export type YieldFrom = Node<"YieldFrom", { value: Expression }>;

/** `source -> type`. A source that is a string literal arrives as a `Template`. */
export type Arrow = Node<"Arrow", { source: Template | Expression; type: Expression }>;
/** The text of an action, dedented and split at its placeholders and file references. */
export type Template = Node<"Template", { parts: (TextPart | FileReference)[]; isPrompt?: true }>;
/** `{@name}` or `<@name>`. The name may hold placeholders, as in `{@invoice_{n}.pdf}`. */
export type FileReference = Node<"FileReference", { name: TextPart[] }>;

export type Expression =
  | Name
  | Singleton
  | Int
  | Float
  | Imaginary
  | Str
  | Bytes
  | FString
  | List
  | Tuple
  | SetDisplay
  | Dict
  | Starred
  | Comprehension
  | Attribute
  | Subscript
  | Slice
  | Call
  | Unary
  | Binary
  | Logical
  | Compare
  | Conditional
  | Walrus
  | Lambda
  | Await
  | Yield
  | YieldFrom
  | Arrow;

/** Listed in source order. A bare `*` or `/` shows only in the roles of its neighbours. */
export type Parameter = Node<
  "Parameter",
  {
    name: string;
    role: "positionalOnly" | "positional" | "varArgs" | "keywordOnly" | "varKeywords";
    annotation: Expression | null;
    default: Expression | null;
  }
>;

// Patterns

/** Compared with `==`, except a `Singleton`, which is compared with `is`. */
export type ValuePattern = Node<"ValuePattern", { value: Expression }>;
/** `name`, `pattern as name`, or with neither, `_`. */
export type CapturePattern = Node<"CapturePattern", { pattern: Pattern | null; name: Name | null }>;
export type StarPattern = Node<"StarPattern", { name: Name | null }>;
export type SequencePattern = Node<"SequencePattern", { patterns: Pattern[] }>;
export type MappingPattern = Node<
  "MappingPattern",
  { entries: { key: Expression; pattern: Pattern }[]; rest: Name | null }
>;
export type ClassPattern = Node<
  "ClassPattern",
  { cls: Expression; patterns: Pattern[]; keywords: { name: string; pattern: Pattern }[] }
>;
export type OrPattern = Node<"OrPattern", { patterns: Pattern[] }>;

export type Pattern =
  | ValuePattern
  | CapturePattern
  | StarPattern
  | SequencePattern
  | MappingPattern
  | ClassPattern
  | OrPattern;

// Statements

export type ExpressionStatement = Node<"ExpressionStatement", { value: Expression }>;
export type Assign = Node<"Assign", { targets: Expression[]; value: Expression }>;
export type AugmentedAssign = Node<
  "AugmentedAssign",
  { target: Name | Attribute | Subscript; operator: BinaryOperator; value: Expression }
>;
/** `isSimple` is true for a name without parentheses, whose annotation is recorded. */
export type AnnotatedAssign = Node<
  "AnnotatedAssign",
  {
    target: Name | Attribute | Subscript;
    annotation: Expression;
    value: Expression | null;
    isSimple: boolean;
  }
>;
export type Delete = Node<"Delete", { targets: Expression[] }>;
export type Pass = Node<"Pass">;
export type Break = Node<"Break">;
export type Continue = Node<"Continue">;
export type Return = Node<"Return", { value: Expression | null }>;
export type Raise = Node<"Raise", { exception: Expression | null; cause: Expression | null }>;
export type Assert = Node<"Assert", { test: Expression; message: Expression | null }>;
export type Declaration = Node<"Declaration", { scope: "global" | "nonlocal"; names: Name[] }>;

/** `name` is dotted in `import a.b`, and is `*` in `from a import *`. */
export type ImportedName = Node<"ImportedName", { name: string; alias: string | null }>;
export type Import = Node<"Import", { names: ImportedName[] }>;
/** `level` counts the leading dots, and `module` is empty in `from . import x`. */
export type ImportFrom = Node<
  "ImportFrom",
  { module: string; level: number; names: ImportedName[] }
>;

/** An `elif` is an `If` alone in `orElse`. */
export type If = Node<"If", { test: Expression; body: Statement[]; orElse: Statement[] }>;
export type While = Node<"While", { test: Expression; body: Statement[]; orElse: Statement[] }>;
export type For = Node<
  "For",
  {
    target: Expression;
    iterable: Expression;
    body: Statement[];
    orElse: Statement[];
    isAsync: boolean;
  }
>;
export type Handler = Node<
  "Handler",
  { type: Expression | null; name: Name | null; body: Statement[] }
>;
/** `isGroup` is true when the handlers are `except*`. */
export type Try = Node<
  "Try",
  {
    body: Statement[];
    handlers: Handler[];
    orElse: Statement[];
    finalBody: Statement[];
    isGroup: boolean;
  }
>;
/** `type` is the `T` of `with session(...) -> T:`. */
export interface WithItem {
  manager: Expression;
  type: Expression | null;
  target: Expression | null;
}
export type With = Node<"With", { items: WithItem[]; body: Statement[]; isAsync: boolean }>;
export type Case = Node<"Case", { pattern: Pattern; guard: Expression | null; body: Statement[] }>;
export type Match = Node<"Match", { subject: Expression; cases: Case[] }>;

/**
 * The span starts at `def` or `async`, after the decorators. In an action function `action` is its
 * source, and `body` holds only the docstring, if it has one.
 */
export type FunctionDef = Node<
  "FunctionDef",
  {
    name: Name;
    decorators: Expression[];
    parameters: Parameter[];
    returns: Expression | null;
    body: Statement[];
    action: Template | null;
    isAsync: boolean;
  }
>;
export type ClassDef = Node<
  "ClassDef",
  {
    name: Name;
    decorators: Expression[];
    bases: Expression[];
    keywords: Keyword[];
    body: Statement[];
  }
>;

export type Statement =
  | ExpressionStatement
  | Assign
  | AugmentedAssign
  | AnnotatedAssign
  | Delete
  | Pass
  | Break
  | Continue
  | Return
  | Raise
  | Assert
  | Declaration
  | Import
  | ImportFrom
  | If
  | While
  | For
  | Try
  | With
  | Match
  | FunctionDef
  | ClassDef;
