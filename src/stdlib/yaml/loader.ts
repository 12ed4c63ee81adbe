// Nodes to Python values. No loader runs code or builds objects that the text names.
import { builtinsModule } from "../../runtime/builtins/namespace";
import { plainBytes } from "../../runtime/codecs";
import {
  allocate,
  call,
  checkInterrupt,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  getAttribute,
  nativeType,
  PyBytes,
  PyDict,
  type PyException,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  repr,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
} from "../../runtime/core";
import { libraryClass } from "../support/classes";
import { Customizations } from "./customizations";
import { constructorError, errorAt } from "./errors";
import { childrenOf, MappingNode, ScalarNode, SequenceNode, TAG_PREFIX, YamlNode } from "./nodes";
import { readFloat, readInt, readTimestamp } from "./scalars";

type Pair = [YamlNode, YamlNode];

const SCALAR_READERS = new Map<string, (text: string) => Value>([
  ["str", (text) => text],
  ["null", () => null],
  ["bool", (text) => /^(yes|true|on)$/i.test(text)],
  ["int", readInt],
  ["float", readFloat],
  ["timestamp", readTimestamp],
  ["binary", (text) => new PyBytes(plainBytes(Buffer.from(text, "base64")))],
]);

/** By tag. The key None stands for every tag that has no constructor. */
const constructors = new Customizations<Value>();
/** By the start of a tag. */
const prefixConstructors = new Customizations<string>();

function unexpected(expected: YamlNode["id"], node: YamlNode): PyException {
  return errorAt(constructorError, `expected a ${expected} node, but found ${node.id}`, node.mark);
}

/** A mapping's pairs, after those that it takes in with `<<`, the weakest first. */
function mergedPairs(node: YamlNode): Pair[] {
  if (!(node instanceof MappingNode)) throw unexpected("mapping", node);
  const isMerge = ([key]: Pair): boolean => key.tag === `${TAG_PREFIX}merge`;
  const inherited = node.pairs
    .filter(isMerge)
    .flatMap(([, value]) => (value instanceof SequenceNode ? value.items.toReversed() : value))
    .flatMap(mergedPairs);
  return [...inherited, ...node.pairs.filter((pair) => !isMerge(pair))];
}

export class Loader extends PyObject {
  private readonly built = new Map<YamlNode, Value>();
  private readonly custom = constructors.of(this.type);
  private readonly byPrefix = prefixConstructors.of(this.type);

  construct(node: YamlNode): Value {
    checkInterrupt();
    if (!this.built.has(node)) this.built.set(node, this.build(node));
    return this.built.get(node) as Value;
  }

  scalar(node: YamlNode): string {
    if (node instanceof ScalarNode) return node.text;
    throw unexpected("scalar", node);
  }

  sequence(node: YamlNode, list: PyList = new PyList()): PyList {
    if (!(node instanceof SequenceNode)) throw unexpected("sequence", node);
    for (const item of node.items) list.items.push(this.construct(item));
    return list;
  }

  mapping(node: YamlNode, dict: PyDict = new PyDict()): PyDict {
    for (const [keyNode, valueNode] of mergedPairs(node)) {
      const key = this.construct(keyNode);
      if (typeOf(key).lookup("__hash__") === null) {
        const context = "while constructing a mapping";
        throw errorAt(constructorError, "found unhashable key", keyNode.mark, context, node.mark);
      }
      dict.set(key, this.construct(valueNode));
    }
    return dict;
  }

  pairs(node: YamlNode): Value[] {
    return mergedPairs(node).map((pair) => tuple(...pair.map((each) => this.construct(each))));
  }

  private build(node: YamlNode): Value {
    const custom = this.custom.get(node.tag);
    if (custom !== undefined) return call(custom, [this, node]);
    const standard = this.standard(node);
    if (standard !== undefined) return standard;
    for (const [prefix, func] of this.byPrefix) {
      if (node.tag.startsWith(prefix))
        return call(func, [this, node.tag.slice(prefix.length), node]);
    }
    const fallback = this.custom.get(null);
    if (fallback !== undefined) return call(fallback, [this, node]);
    const problem = `could not determine a constructor for the tag ${repr(node.tag)}`;
    throw errorAt(constructorError, problem, node.mark);
  }

  private standard(node: YamlNode): Value | undefined {
    const name = this.standardName(node);
    const read = SCALAR_READERS.get(name);
    if (read !== undefined) return read(this.scalar(node));
    // A collection is recorded before it is filled, since it may contain itself.
    const recorded = <Built extends Value>(value: Built): Built => {
      this.built.set(node, value);
      return value;
    };
    if (name === "seq") return this.sequence(node, recorded(new PyList()));
    if (name === "map") return this.mapping(node, recorded(new PyDict()));
    if (name === "set") return call(getAttribute(builtinsModule, "set"), [this.mapping(node)]);
    if (name === "omap" || name === "pairs")
      return new PyList(childrenOf(node).flatMap((item) => this.pairs(item)));
    if (name === "python/tuple" && !this.type.isSubtypeOf(loaderTypes.SafeLoader))
      return new PyTuple(this.sequence(node).items);
    return undefined;
  }

  private standardName({ id, tag }: YamlNode): string {
    if (this.type.isSubtypeOf(loaderTypes.BaseLoader))
      return id === "scalar" ? "str" : id.slice(0, 3);
    return tag.startsWith(TAG_PREFIX) ? tag.slice(TAG_PREFIX.length) : "";
  }
}

const loaderBaseType = nativeType("yaml.constructor.BaseConstructor", Loader);

export const loaderTypes: Record<string, PyType> = Object.fromEntries(
  ["BaseLoader", "SafeLoader", "FullLoader", "Loader", "UnsafeLoader"].map((name) => [
    name,
    libraryClass(`yaml.loader.${name}`, { bases: [loaderBaseType] }),
  ]),
);

export function asNode(value: Value): YamlNode {
  if (value instanceof YamlNode) return value;
  throw typeError(`expected a YAML node, not ${typeName(value)}`);
}

defineClassMethods(loaderBaseType, {
  "add_constructor(tag, constructor)": (cls, tag, func) => constructors.add(cls, tag, func),
  "add_multi_constructor(tag_prefix: str, multi_constructor)": (cls, prefix, func) =>
    prefixConstructors.add(cls, prefix, func),
});
defineMethods(loaderBaseType, {
  "__init__(stream)": () => null,
  "construct_object(node, deep?)": (self, node) => self.construct(asNode(node)),
  "construct_scalar(node)": (self, node) => self.scalar(asNode(node)),
  "construct_sequence(node, deep?)": (self, node) => self.sequence(asNode(node)),
  "construct_mapping(node, deep?)": (self, node) => self.mapping(asNode(node)),
  "construct_pairs(node, deep?)": (self, node) => new PyList(self.pairs(asNode(node))),
});
defineConstructor(loaderBaseType, "Loader(*args, **kwargs)", (cls) => allocate(cls, Loader));
