import {
  addMembers,
  Ellipsis,
  errors,
  NativeFunction,
  NotImplemented,
  nativeModule,
  type PyType,
  type Value,
} from "../core";

/** The names that every module sees. Each file of this folder adds its own. */
export const builtinsModule = nativeModule("builtins", {
  ...errors,
  IOError: errors.OSError,
  EnvironmentError: errors.OSError,
  NotImplemented,
  Ellipsis,
  __debug__: true,
});

export function addBuiltins(members: Record<string, Value>): void {
  for (const member of Object.values(members))
    if (member instanceof NativeFunction) member.markAsBuiltin();
  addMembers(builtinsModule, members);
}

export function addBuiltinTypes(...types: PyType[]): void {
  addBuiltins(Object.fromEntries(types.map((type) => [type.name, type])));
}
