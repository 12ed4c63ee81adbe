// Everything of the runtime that compiled code may call. compile/support.ts lists what it does.
export { builtinsOf } from "../builtins/dict-globals";
export * from "../core";
export { importAll, importModule, importName, importRelative, importTop } from "../modules/import";
export { makeComplex } from "../types/numbers/complex";
export { constantMembers, PySet, setOf } from "../types/set";
export * from "./attempts";
export * from "./blocks";
export { callFrom } from "./caller";
export * from "./calls";
export * from "./classes";
export * from "./echo";
export * from "./matching";
export * from "./named-item";
export * from "./names";
export * from "./pausing";
export * from "./raising";
export * from "./values";
