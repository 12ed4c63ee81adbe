import {
  addressOf,
  cellType,
  compare,
  comparisonMethods,
  defineConstructor,
  defineMethods,
  defineProperties,
  NotImplemented,
  PyCell,
  PyObject,
  typeName,
  type Value,
  valueError,
} from "../core";

defineConstructor(cellType, "cell(contents?, /)", (_, initial) => {
  let contents = initial;
  return new PyCell(
    () => contents,
    (value) => {
      contents = value;
    },
  );
});

function describe(contents: Value | undefined): string {
  if (contents === undefined) return "empty";
  return `${typeName(contents)} object at ${contents instanceof PyObject ? addressOf(contents) : "0x0"}`;
}

defineMethods(cellType, {
  "__repr__()": (self) => `<cell at ${addressOf(self)}: ${describe(self.read())}>`,
  ...comparisonMethods<PyCell>((operator, self, other) => {
    if (!(other instanceof PyCell)) return NotImplemented;
    const [left, right] = [self.read(), other.read()];
    // An empty cell sorts before any other.
    return left === undefined || right === undefined
      ? compare(operator, left !== undefined, right !== undefined)
      : compare(operator, left, right);
  }),
});

defineProperties(cellType, {
  cell_contents: {
    get: (self) => {
      const contents = self.read();
      if (contents === undefined) throw valueError("Cell is empty");
      return contents;
    },
    set: (self, contents) => self.fill(contents),
  },
});
