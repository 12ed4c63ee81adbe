import "./methods";

export { constantMembers, setOf } from "./algebra";
export { AnySet, frozenSetType, PyFrozenSet, PySet, setType } from "./layout";
