// `SecretStr`: text that stays out of whatever is printed or dumped.
import {
  allocate,
  codePointLength,
  defineConstructor,
  defineMethods,
  hashString,
  nativeType,
  PyObject,
  repr,
} from "../../runtime/core";
import { TEXT_TYPES } from "./text-type";

export const MASK = "**********";

class Secret extends PyObject {
  constructor(readonly text: string) {
    super();
  }

  get shown(): string {
    return this.text === "" ? "" : MASK;
  }
}

export const secretStrType = nativeType("pydantic.types.SecretStr", Secret, { final: true });

defineConstructor(secretStrType, "SecretStr(secret_value: str)", (cls, text) =>
  allocate(cls, Secret, text),
);
defineMethods(secretStrType, {
  "get_secret_value()": (self) => self.text,
  "__str__()": (self) => self.shown,
  "__repr__()": (self) => `SecretStr(${repr(self.shown)})`,
  "__len__()": (self) => codePointLength(self.text),
  "__eq__(other, /)": (self, other) => other instanceof Secret && other.text === self.text,
  "__hash__()": (self) => hashString(self.text),
});

TEXT_TYPES.set(secretStrType, {
  jsonSchema: { format: "password", writeOnly: true },
  validator: (validateText) => (input, run) => {
    const mark = run.problems.length;
    const text = validateText(input instanceof Secret ? input.text : input, run);
    if (typeof text === "string") return new Secret(text);
    // A password that is too short is still a password, and must not reach an error's text.
    for (const problem of run.problems.slice(mark)) {
      if (typeof problem.input === "string") problem.input = new Secret(problem.input);
      else if (["number", "bigint"].includes(typeof problem.input)) problem.input = MASK;
    }
    return undefined;
  },
});
