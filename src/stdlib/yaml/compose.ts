// YAML text to nodes. The `yaml` package parses, and leaves every scalar as text.
import { isAlias, isMap, isScalar, type ParsedNode, parseAllDocuments, type YAMLError } from "yaml";
import { type PyException, repr } from "../../runtime/core";
import { composerError, errorAt, Mark, parserError, type Source, scannerError } from "./errors";
import { MappingNode, ScalarNode, SequenceNode, TAG_PREFIX, type YamlNode } from "./nodes";
import { implicitTag } from "./scalars";

const OPTIONS = {
  schema: "failsafe",
  resolveKnownTags: false,
  uniqueKeys: false,
  prettyErrors: false,
} as const;
const STYLES = {
  PLAIN: undefined,
  QUOTE_SINGLE: "'",
  QUOTE_DOUBLE: '"',
  BLOCK_LITERAL: "|",
  BLOCK_FOLDED: ">",
};

/** The commonest mistakes get PyYAML's wording, and the rest the package's own. */
function syntaxError({ code, message, pos }: YAMLError, source: Source): PyException {
  const at = (offset: number): Mark => new Mark(source, Math.min(offset, source.text.length));
  if (code === "BLOCK_AS_IMPLICIT_KEY" && message.startsWith("Nested mappings")) {
    const colon = pos[0] + source.text.slice(pos[0]).search(/:(\s|$)/);
    const error = errorAt(scannerError, "mapping values are not allowed here", at(colon));
    error.hint = "Check the indentation, and put quotes around a value that has ': ' in it.";
    return error;
  }
  if (code === "TAB_AS_INDENT" || code === "BAD_SCALAR_START") {
    const problem = `found character ${repr(source.text[pos[0]])} that cannot start any token`;
    return errorAt(scannerError, problem, at(pos[0]), "while scanning for the next token");
  }
  if (code === "MULTILINE_IMPLICIT_KEY" && source.text.startsWith("- ", pos[0])) {
    return errorAt(
      parserError,
      "expected <block end>, but found '-'",
      at(pos[0]),
      "while parsing a block mapping",
    );
  }
  const isLexical = /quote|escape|single line|followed by map/i.test(message);
  return errorAt(isLexical ? scannerError : parserError, message, at(pos[0]));
}

class Composer {
  private readonly anchors = new Map<string, YamlNode>();

  constructor(private readonly source: Source) {}

  compose(parsed: ParsedNode | null): YamlNode {
    if (parsed === null) return new ScalarNode(`${TAG_PREFIX}null`, "");
    const mark = new Mark(this.source, parsed.range[0]);
    if (isAlias(parsed)) {
      const node = this.anchors.get(parsed.source);
      if (node !== undefined) return node;
      throw errorAt(composerError, `found undefined alias ${repr(parsed.source)}`, mark);
    }
    const tag = parsed.tag === "!" ? undefined : parsed.tag;
    // A node is named before it is filled, since it may contain itself.
    const named = <Node extends YamlNode>(node: Node): Node => {
      node.mark = mark;
      if (parsed.anchor) this.anchors.set(parsed.anchor, node);
      return node;
    };
    if (isScalar(parsed)) {
      const style = STYLES[parsed.type ?? "PLAIN"];
      const implied = style === undefined ? implicitTag(parsed.source) : `${TAG_PREFIX}str`;
      return named(new ScalarNode(tag ?? implied, parsed.source, style));
    }
    if (isMap(parsed)) {
      const mapping = named(new MappingNode(tag ?? `${TAG_PREFIX}map`));
      for (const { key, value } of parsed.items)
        mapping.pairs.push([this.compose(key), this.compose(value)]);
      return mapping;
    }
    const sequence = named(new SequenceNode(tag ?? `${TAG_PREFIX}seq`));
    for (const item of parsed.items) sequence.items.push(this.compose(item));
    return sequence;
  }
}

/** Each document, with where it starts. A mistake is raised only when its document is reached. */
export function* composeDocuments(source: Source): Generator<[root: YamlNode, start: Mark]> {
  for (const document of parseAllDocuments(source.text, OPTIONS)) {
    if (document.errors.length > 0) throw syntaxError(document.errors[0], source);
    yield [new Composer(source).compose(document.contents), new Mark(source, document.range[0])];
  }
}
