import { nativeModule } from "../runtime/core";

// The compiler acts on `annotations` itself. The other features have long been the default.
const FEATURES = [
  "absolute_import",
  "annotations",
  "division",
  "generator_stop",
  "generators",
  "nested_scopes",
  "print_function",
  "unicode_literals",
  "with_statement",
];

export default nativeModule("__future__", Object.fromEntries(FEATURES.map((name) => [name, name])));
