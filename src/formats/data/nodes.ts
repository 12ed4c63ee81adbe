// JSON and YAML as parsed: each value with its place and its spelling.
import { dictOf, PyList, type Value } from "../../runtime/core";
import type { Part } from "../tree/tree";

export interface ScalarNode {
  kind: "scalar";
  offset: number;
  /** What it means where no type says otherwise. */
  value: Value;
  /** As written, less any quotes and escapes. */
  text: string;
}

export interface ListNode {
  kind: "list";
  offset: number;
  items: DataNode[];
}

export interface MapNode {
  kind: "map";
  offset: number;
  parts: Map<string, Part<DataNode>>;
}

export type DataNode = ScalarNode | ListNode | MapNode;

export function valueIn(node: DataNode): Value {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "list") return new PyList(node.items.map(valueIn));
  return dictOf(
    Array.from(
      node.parts.values(),
      ({ name, key = name, node: part }) => [key, valueIn(part)] as const,
    ),
  );
}

export function childrenOf(node: DataNode): DataNode[] {
  if (node.kind === "scalar") return [];
  return node.kind === "list" ? node.items : Array.from(node.parts.values(), (part) => part.node);
}

/** Goes by the spelling, since two numbers that differ may round to one float. */
export function isSameData(a: DataNode, b: DataNode | undefined): boolean {
  if (a.kind === "scalar")
    return b?.kind === "scalar" && (a.value === null ? b.value === null : a.text === b.text);
  if (a.kind === "list") {
    return (
      b?.kind === "list" &&
      a.items.length === b.items.length &&
      a.items.every((item, index) => isSameData(item, b.items[index]))
    );
  }
  return (
    b?.kind === "map" &&
    a.parts.size === b.parts.size &&
    [...a.parts].every(([name, { node }]) => isSameData(node, b.parts.get(name)?.node))
  );
}
