import type { NumberRule } from "./setting";

export const COUNT: NumberRule = {
  wanted: "a whole number, 1 or more",
  accepts: (value) => Number.isInteger(value) && value >= 1,
};
export const POSITIVE: NumberRule = { wanted: "a number above 0", accepts: (value) => value > 0 };
export const FROM_ZERO: NumberRule = {
  wanted: "a number, 0 or more",
  accepts: (value) => value >= 0,
};
export const FROM_ONE: NumberRule = {
  wanted: "a number, 1 or more",
  accepts: (value) => value >= 1,
};
export const FRACTION: NumberRule = {
  wanted: "a number from 0 to 1",
  accepts: (value) => value >= 0 && value <= 1,
};
export const COUNT_FROM_ZERO: NumberRule = {
  wanted: "a whole number, 0 or more",
  accepts: (value) => Number.isInteger(value) && value >= 0,
};
export const ANY_NUMBER: NumberRule = { wanted: "a number", accepts: () => true };
