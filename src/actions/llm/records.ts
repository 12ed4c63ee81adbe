// The small classes that scripts are handed, or hand over.
import {
  allocate,
  defineConstructor,
  defineMethods,
  defineProperties,
  nativeType,
  PyObject,
  type PyType,
  repr,
  type Value,
} from "../../runtime/core";

class Fields extends PyObject {
  constructor(readonly values: readonly Value[]) {
    super();
  }
}

function recordType(name: string, fields: string[]): PyType<Fields> {
  const type = nativeType(`lamia.${name}`, Fields, { final: true });
  type.receiver = (value) => (value instanceof Fields && value.type === type ? value : undefined);
  const declaration: string = `${name}(${fields.join(", ")})`;
  const names = fields.map((each) => each.replace("?", ""));
  defineConstructor(type, declaration, (cls, ...values: (Value | undefined)[]) =>
    makeRecord(cls, ...names.map((_, at) => values[at] ?? null)),
  );
  defineProperties(
    type,
    Object.fromEntries(names.map((each, at) => [each, (self: Fields) => self.values[at]])),
  );
  defineMethods(type, {
    "__repr__()": ({ values }) =>
      `${name}(${names.map((each, at) => `${each}=${repr(values[at])}`).join(", ")})`,
  });
  return type;
}

export function makeRecord(type: PyType, ...values: Value[]): Value {
  return allocate(type, Fields, values);
}

export const streamEventType = recordType("StreamEvent", ["event_type", "data"]);
export const mockToolCallType = recordType("MockToolCall", ["tool", "args?"]);
export const iterationContextType = recordType("IterationContext", [
  "iteration",
  "last_tool",
  "last_result",
  "total_tokens",
  "messages",
]);
