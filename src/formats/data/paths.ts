// Selectors in JSON and YAML.
import type { JSONPathQuery, JSONValue } from "json-p3";
import { floatValue } from "../../runtime/core";
import { BadSelector } from "../tree/tree";
import type { DataNode } from "./nodes";

const queries = new Map<string, JSONPathQuery>();
const plainForms = new WeakMap<DataNode, JSONValue>();

/** What the JSONPath library can walk. Only the places of its matches are used. */
function plainForm(node: DataNode): JSONValue {
  if (node.kind === "scalar") {
    const { value, text } = node;
    return value === null || typeof value === "boolean"
      ? value
      : typeof value === "number"
        ? value
        : (floatValue(value) ?? text);
  }
  const form =
    plainForms.get(node) ??
    (node.kind === "list"
      ? node.items.map(plainForm)
      : Object.fromEntries(Array.from(node.parts, ([name, part]) => [name, plainForm(part.node)])));
  plainForms.set(node, form);
  return form;
}

function childAt(node: DataNode | undefined, step: string | number): DataNode | undefined {
  if (node?.kind === "map") return node.parts.get(`${step}`)?.node;
  return node?.kind === "list" && /^-?\d+$/.test(`${step}`)
    ? node.items.at(Number(step))
    : undefined;
}

/** A step that names a key of a list goes into each of its items. */
function follow(node: DataNode, step: string): DataNode[] {
  const child = childAt(node, step);
  if (child !== undefined) return [child];
  if (node.kind !== "list" || /^-?\d+$/.test(step)) return [];
  return node.items.flatMap((item) => follow(item, step));
}

function byJsonPath(scope: DataNode, path: string): DataNode[] {
  const { compile, JSONPathError }: typeof import("json-p3") = require("json-p3");
  try {
    const query = queries.get(path) ?? compile(path);
    queries.set(path, query);
    return query
      .query(plainForm(scope))
      .nodes.flatMap(({ location }) => location.reduce(childAt, scope) ?? []);
  } catch (thrown) {
    throw thrown instanceof JSONPathError ? new BadSelector(thrown.message) : thrown;
  }
}

export function selectData(scope: DataNode, selector: string): DataNode[] {
  // A key may itself have a dot or a "$" in it.
  const literal = childAt(scope, selector);
  if (literal !== undefined) return [literal];
  const path = selector.replace(/^\$\.(?!\.)/, "");
  if (/^\$(?:$|[.[])|[[*]|\.\./.test(path))
    return byJsonPath(
      scope,
      path.startsWith("$") ? path : `$${/^[.[]/.test(path) ? "" : "."}${path}`,
    );
  return path
    .split(".")
    .reduce((nodes, step) => nodes.flatMap((node) => follow(node, step)), [scope]);
}
