// The tree between YAML text and Python values. Scripts meet it in custom constructors and representers.
import {
  asString,
  defineMethods,
  defineProperties,
  getAttribute,
  isTruthy,
  nativeType,
  PyList,
  PyObject,
  repr,
  tuple,
} from "../../runtime/core";
import type { Mark } from "./errors";

export const TAG_PREFIX = "tag:yaml.org,2002:";

export abstract class YamlNode extends PyObject {
  abstract readonly id: "scalar" | "sequence" | "mapping";
  mark: Mark | undefined = undefined;

  constructor(public tag: string) {
    super();
  }
}

export class ScalarNode extends YamlNode {
  readonly id = "scalar";

  /** `style` is a quote, "|" or ">". */
  constructor(
    tag: string,
    readonly text: string,
    readonly style?: string,
  ) {
    super(tag);
  }
}

export abstract class CollectionNode extends YamlNode {
  isFlow = false;
}

export class SequenceNode extends CollectionNode {
  readonly id = "sequence";
  readonly items: YamlNode[] = [];
}

export class MappingNode extends CollectionNode {
  readonly id = "mapping";
  readonly pairs: [key: YamlNode, value: YamlNode][] = [];
}

export function childrenOf(node: YamlNode): YamlNode[] {
  if (node instanceof MappingNode) return node.pairs.flat();
  return node instanceof SequenceNode ? node.items : [];
}

const nodeType = nativeType("yaml.nodes.Node", YamlNode);
const collectionType = nativeType("yaml.nodes.CollectionNode", CollectionNode, { base: nodeType });

export const nodeTypes = {
  Node: nodeType,
  CollectionNode: collectionType,
  ScalarNode: nativeType("yaml.nodes.ScalarNode", ScalarNode, { base: nodeType }),
  SequenceNode: nativeType("yaml.nodes.SequenceNode", SequenceNode, { base: collectionType }),
  MappingNode: nativeType("yaml.nodes.MappingNode", MappingNode, { base: collectionType }),
};

defineProperties(nodeType, {
  id: (self) => self.id,
  tag: {
    get: (self) => self.tag,
    set: (self, tag) => {
      self.tag = asString(tag);
    },
  },
  start_mark: (self) => self.mark ?? null,
});
defineProperties(collectionType, {
  flow_style: {
    get: (self) => self.isFlow,
    set: (self, isFlow) => {
      self.isFlow = isTruthy(isFlow);
    },
  },
});
defineProperties(nodeTypes.ScalarNode, {
  value: (self) => self.text,
  style: (self) => self.style ?? null,
});
defineProperties(nodeTypes.SequenceNode, { value: (self) => new PyList(self.items) });
defineProperties(nodeTypes.MappingNode, {
  value: (self) => new PyList(self.pairs.map((pair) => tuple(...pair))),
});
defineMethods(nodeType, {
  "__repr__()": (self) =>
    `${self.type.name}(tag=${repr(self.tag)}, value=${repr(getAttribute(self, "value"))})`,
});
