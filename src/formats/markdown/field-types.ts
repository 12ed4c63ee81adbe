// `Heading1`, `Paragraph` and the like: text that says which kind of block it comes from.
import {
  allocate,
  defineConstructor,
  nativeModule,
  nativeType,
  type PyType,
  StrInstance,
  str,
  strType,
} from "../../runtime/core";
import type { Shape } from "../../schema";
import { itemOf, membersOf } from "../shapes";
import { BLOCK_TYPES } from "./tags";

const tags = new Map<PyType | undefined, string>();
const types: Record<string, PyType> = {};

for (const [name, tag] of Object.entries(BLOCK_TYPES)) {
  const type = nativeType(`lamia.${name}`, StrInstance, { base: strType });
  defineConstructor(type, `${name}(text, /)`, (cls, text) => allocate(cls, StrInstance, str(text)));
  tags.set(type, tag);
  types[name] = type;
}

/** The kind of block that a field's type, or that of its items, asks for. */
export function tagOfType(shape: Shape): string | undefined {
  const member = membersOf(itemOf(shape) ?? shape).find((each) => each.kind === "str");
  return tags.get(member?.cls);
}

export default nativeModule("lamia.markdown", types);
