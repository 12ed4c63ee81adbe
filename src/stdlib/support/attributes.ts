// For library classes whose state is in public attributes, which scripts and subclasses may change.
import {
  getAttribute,
  isTruthy,
  type Keywords,
  setAttribute,
  str,
  type Value,
} from "../../runtime/core";

export function setAttributes(target: Value, attributes: Record<string, Value>): void {
  for (const [name, value] of Object.entries(attributes)) setAttribute(target, name, value);
}

export function isSet(owner: Value, name: string): boolean {
  return isTruthy(getAttribute(owner, name));
}

export function textOf(owner: Value, name: string): string {
  return str(getAttribute(owner, name));
}

export function keywordsOf(entries: Record<string, Value>): Keywords {
  return new Map(Object.entries(entries));
}
