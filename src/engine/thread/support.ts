// All that compiled code may call. compile/support.ts lists what it does.
export { actionFunction, actions, filePath, withReturnType } from "../../actions/compiled";
export * from "../../runtime/support";
