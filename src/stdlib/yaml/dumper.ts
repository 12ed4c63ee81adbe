// Python values to nodes.
import {
  allocate,
  attributesOf,
  call,
  callMethod,
  defineClassMethods,
  defineConstructor,
  defineMethods,
  dictType,
  errors,
  exception,
  floatType,
  isError,
  isTruthy,
  listType,
  mappingEntries,
  nativeType,
  PyBytes,
  PyObject,
  PyTuple,
  type PyType,
  qualifiedName,
  repr,
  str,
  toArray,
  tupleType,
  typeOf,
  type Value,
} from "../../runtime/core";
import { sortedByKey } from "../json/serialize";
import { libraryClass } from "../support/classes";
import { Customizations } from "./customizations";
import { representerError } from "./errors";
import { asNode } from "./loader";
import {
  type CollectionNode,
  childrenOf,
  MappingNode,
  ScalarNode,
  SequenceNode,
  TAG_PREFIX,
  type YamlNode,
} from "./nodes";
import { datetimeMember } from "./scalars";

type Entry = readonly Value[];

/** By exact class. */
const representers = new Customizations<Value>();
/** By class, for its subclasses too. */
const familyRepresenters = new Customizations<Value>();

const FLOAT_WORDS: Record<string, string | undefined> = {
  nan: ".nan",
  inf: ".inf",
  "-inf": "-.inf",
};

function sortedIfPossible(entries: Entry[]): Entry[] {
  try {
    return sortedByKey(entries);
  } catch (thrown) {
    if (isError(thrown, errors.TypeError)) return entries;
    throw thrown;
  }
}

/** The standard tag and the text of a value that YAML has a scalar for. */
function scalarForm(value: Value): [name: string, text: string, style?: string] | undefined {
  const type = typeOf(value);
  if (typeof value === "string") return ["str", value];
  if (value === null) return ["null", "null"];
  if (typeof value === "boolean") return ["bool", `${value}`];
  // Without a dot, "1e+17" would be read back as text.
  if (type === floatType)
    return ["float", FLOAT_WORDS[repr(value)] ?? repr(value).replace(/^(-?\d)e/, "$1.0e")];
  if (typeof value !== "object") return ["int", `${value}`];
  if (value instanceof PyBytes)
    return [
      "binary",
      Buffer.from(value.data)
        .toString("base64")
        .replace(/.{1,76}/g, "$&\n"),
      "|",
    ];
  const isTime = type === datetimeMember("date") || type === datetimeMember("datetime");
  return isTime ? ["timestamp", str(value)] : undefined;
}

export class Dumper extends PyObject {
  defaultStyle: string | undefined = undefined;
  /** Undefined puts only the collections of plain scalars on one line. */
  defaultFlow: boolean | undefined = false;
  sortsKeys = true;
  /** What `increase_indent` was last told. */
  isIndentless = true;
  private readonly custom = representers.of(this.type);
  private readonly byFamily = familyRepresenters.of(this.type);
  private readonly seen = new Map<Value, YamlNode>();
  /** The value that the next node stands for, if it may be referred to again. */
  private subject: Value | undefined = undefined;

  representDocument(value: Value): YamlNode {
    this.seen.clear();
    return this.represent(value);
  }

  represent(value: Value): YamlNode {
    const isShared = !isTruthy(callMethod(this, "ignore_aliases", value));
    const known = isShared ? this.seen.get(value) : undefined;
    if (known !== undefined) return known;
    this.subject = isShared ? value : undefined;
    const type = typeOf(value);
    const custom = this.custom.get(type);
    if (custom !== undefined) return asNode(call(custom, [this, value]));
    return this.standard(value) ?? this.unusual(value, type);
  }

  scalar(tag: string, text: string, style: string | undefined = this.defaultStyle): YamlNode {
    return this.record(new ScalarNode(tag, text, style || undefined));
  }

  sequence(tag: string, items: Value, isFlow?: boolean): YamlNode {
    const node = this.record(new SequenceNode(tag));
    for (const item of toArray(items)) node.items.push(this.represent(item));
    return this.chooseFlow(node, isFlow);
  }

  /** `mapping` may also be a list of pairs, which is never sorted. */
  mapping(tag: string, mapping: Value, isFlow?: boolean): YamlNode {
    const node = this.record(new MappingNode(tag));
    const own = mappingEntries(mapping);
    const entries = own && this.sortsKeys ? sortedIfPossible(own) : own;
    for (const [key, value] of entries ?? toArray(mapping).map(toArray))
      node.pairs.push([this.represent(key), this.represent(value)]);
    return this.chooseFlow(node, isFlow);
  }

  private get isSafe(): boolean {
    return this.type.isSubtypeOf(safeDumperType);
  }

  private standard(value: Value): YamlNode | undefined {
    const type = typeOf(value);
    const form = scalarForm(value);
    if (form !== undefined) return this.scalar(TAG_PREFIX + form[0], form[1], form[2]);
    if (type === dictType) return this.mapping(`${TAG_PREFIX}map`, value);
    if (type === listType) return this.sequence(`${TAG_PREFIX}seq`, value);
    if (type === tupleType)
      return this.sequence(TAG_PREFIX + (this.isSafe ? "seq" : "python/tuple"), value);
    if (type.isNative && type.name === "set")
      return this.mapping(`${TAG_PREFIX}set`, callMethod(dictType, "fromkeys", value));
    return undefined;
  }

  private unusual(value: Value, type: PyType): YamlNode {
    const family = type.mro.find((base) => this.byFamily.has(base));
    const custom = family ? this.byFamily.get(family) : this.custom.get(null);
    if (custom !== undefined) return asNode(call(custom, [this, value]));
    if (!this.isSafe && type.nativeLayout === PyObject && type.hasDict) {
      const tag = `${TAG_PREFIX}python/object:${qualifiedName(type)}`;
      return this.mapping(tag, attributesOf(value as PyObject));
    }
    throw exception(
      representerError,
      ["cannot represent an object", value],
      "Convert it to a plain dict, list, text or number first.",
    );
  }

  private record<Node extends YamlNode>(node: Node): Node {
    if (this.subject !== undefined) this.seen.set(this.subject, node);
    this.subject = undefined;
    return node;
  }

  private chooseFlow(node: CollectionNode, isFlow: boolean | undefined): YamlNode {
    node.isFlow =
      isFlow ??
      this.defaultFlow ??
      childrenOf(node).every((child) => child instanceof ScalarNode && child.style === undefined);
    return node;
  }
}

const dumperBaseType = nativeType("yaml.representer.BaseRepresenter", Dumper);
export const dumperType = libraryClass("yaml.dumper.Dumper", { bases: [dumperBaseType] });
export const safeDumperType = libraryClass("yaml.dumper.SafeDumper", { bases: [dumperBaseType] });

defineConstructor(dumperBaseType, "Dumper(*args, **kwargs)", (cls) => allocate(cls, Dumper));
defineClassMethods(dumperBaseType, {
  "add_representer(data_type, representer)": (cls, type, func) => representers.add(cls, type, func),
  "add_multi_representer(data_type, representer)": (cls, type, func) =>
    familyRepresenters.add(cls, type, func),
});
defineMethods(dumperBaseType, {
  "__init__(stream, **settings)": () => null,
  "ignore_aliases(data)": (_, value) =>
    !(value instanceof PyObject) ||
    value instanceof PyBytes ||
    value.plainKey?.() !== undefined ||
    (value instanceof PyTuple && value.items.length === 0),
  "increase_indent(flow?, indentless?: bool)": (self, _, isIndentless = false) => {
    self.isIndentless = isIndentless;
  },
  "represent_data(data)": (self, value) => self.represent(value),
  "represent_scalar(tag: str, value: str, style?: str | None)": (self, ...args) =>
    self.scalar(...args),
  "represent_sequence(tag: str, sequence, flow_style?: bool | None)": (self, ...args) =>
    self.sequence(...args),
  "represent_mapping(tag: str, mapping, flow_style?: bool | None)": (self, ...args) =>
    self.mapping(...args),
  "represent_str(data: str)": (self, text) => self.scalar(`${TAG_PREFIX}str`, text),
  "represent_list(data)": (self, items) => self.sequence(`${TAG_PREFIX}seq`, items),
  "represent_dict(data)": (self, mapping) => self.mapping(`${TAG_PREFIX}map`, mapping),
});
