import "./methods";

export { setOf } from "./algebra";
export { AnySet, frozenSetType, PyFrozenSet, PySet, setType } from "./layout";
