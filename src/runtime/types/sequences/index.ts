import "./list";
import "./tuple";

export * from "./items";
export { PyRange, rangeType } from "./range";
export { precedes, sortItems } from "./sorting";
